# How much of the gaps in disability by schooling is due to stroke, for men and for women?
# The people are SIMULATED here, to resemble the Mexican example in Sudharsanan and Bijlsma's working paper of February 2019.
param([int] $Bootstrap = 1000)
Import-Module "$PSScriptRoot/../../CfDecomp.psd1"

$random = [Random]::new(1)
function Get-Event([double] $LogOdds) { [int] ($random.NextDouble() -lt 1 / (1 + [Math]::Exp(-$LogOdds))) }

$people = 1..13718 | ForEach-Object {
    $female, $deficit, $smoker = $random.Next(2), $random.Next(3), (Get-Event -0.5)
    $stroke = Get-Event (-3.9 + 0.55 * $deficit + 0.4 * $smoker - 0.3 * $female)
    [pscustomobject] @{
        sex       = ('men', 'women')[$female]
        schooling = ('more', 'primary', 'none')[$deficit]
        smoker    = $smoker
        stroke    = $stroke
        disabled  = Get-Event (-2.6 + 0.55 * $deficit + 1.5 * $stroke + 0.2 * $smoker + 0.4 * $female)
    }
} | ConvertTo-CfData

foreach ($sex in 'men', 'women') {
    Write-Information "Simulated ${sex}:" -InformationAction Continue
    $people | Select-CfData "sex == '$sex'" |
        New-CfModel -Group schooling -Reference more -Mediator 'stroke ~ schooling + smoker' -Outcome 'disabled ~ schooling + stroke + smoker' |
        Invoke-CfDecomposition -Bootstrap $Bootstrap -Seed 1
}
