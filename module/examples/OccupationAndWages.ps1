# How would the wage gap by ethnicity have developed if people moved between blue- and white-collar work alike?
# Occupation, union membership and wages all feed back on one another. Real data: the Panel Study of Income Dynamics.
param([int] $Bootstrap = 1000)
Import-Module "$PSScriptRoot/../../CfDecomp.psd1"

Get-CfSampleData Wages |
    New-CfModel -Group ethnicity -Reference other -Id id -Time year `
        -Covariate 'union ~ ethnicity + lag(union) + lag(occupation)' `
        -Mediator 'occupation ~ ethnicity + lag(occupation) + union + lag(logwage)' `
        -Outcome 'logwage ~ ethnicity + gender + lag(logwage) + occupation + union + factor(year)' |
    Invoke-CfDecomposition -Bootstrap $Bootstrap -Seed 1
