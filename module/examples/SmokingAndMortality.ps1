# How much of the sex gap in mortality would close if men smoked as women do?
# The cohort is SIMULATED from the regressions that Sudharsanan and Bijlsma fitted to Korean data.
param([int] $Bootstrap = 1000)
Import-Module "$PSScriptRoot/../../CfDecomp.psd1"

$model = Get-CfSampleData Cohort | New-CfModel -Group sex -Reference female -Id id `
    -Mediator 'smoker ~ sex * age + educ + rural + marital + alcohol' `
    -Outcome 'died ~ sex * smoker + sex * age + age:smoker + educ + rural + marital + alcohol'

$bands = @{ Age = 'age'; From = 50; To = 90; By = 5 }
$summaries = (New-CfSummary -LifeExpectancy @bands), (New-CfSummary -AdjustedRiskRatio @bands)
$model | Invoke-CfDecomposition -Summary $summaries -Bootstrap $Bootstrap -Seed 1
