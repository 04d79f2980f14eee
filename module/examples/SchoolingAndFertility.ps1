# How much of the gaps in fertility by family income at age 16 would close if schooling were equal?
# Real data: women in the US General Social Survey.
param(
    [ValidateSet('Children', 'Childless', 'FirstBirth', 'CohortFertility')]
    [string[]] $Outcome = ('Childless', 'FirstBirth', 'CohortFertility'),
    [int] $Bootstrap = 1000
)
Import-Module "$PSScriptRoot/../../CfDecomp.psd1"

$women = Get-CfSampleData Fertility | Add-CfColumn childless 'kids == 0'

function Invoke-Analysis([object] $Data, [string] $Response, [string] $Family, [string] $Summary = 'Mean') {
    $background = 'lowincome16 + age + siblings + ethnicity + city16'
    $Data |
        New-CfModel -Group lowincome16 -Reference no -Mediator "education ~ $background" `
            -Outcome "$Response ~ education + $background" -Family @{ education = 'Poisson'; $Response = $Family } |
        Invoke-CfDecomposition -Summary $Summary -Bootstrap $Bootstrap -Seed 1
}

switch ($Outcome) {
    'Children' { Invoke-Analysis $women kids Poisson }
    'Childless' { Invoke-Analysis $women childless Binomial }

    # A continuous family lets the median move by less than a whole year.
    'FirstBirth' { Invoke-Analysis ($women | Select-CfData '!is.na(agefirstbirth)') agefirstbirth Gamma Median }

    # The children of women past childbearing age are their cohorts' completed fertility.
    'CohortFertility' { Invoke-Analysis ($women | Select-CfData 'age >= 45') kids Poisson }
}
