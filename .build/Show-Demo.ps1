$ErrorActionPreference = 'Stop'
$examples = "$PSScriptRoot/../module/examples"
$clock = [Diagnostics.Stopwatch]::StartNew()

'Smoking and the sex gap in mortality, on SIMULATED data'
& "$examples/SmokingAndMortality.ps1" | Out-String -Width 80

'Schooling and the income gap in number of children, on real data (US General Social Survey)'
& "$examples/SchoolingAndFertility.ps1" -Outcome Children | Out-String -Width 80

'Both took {0:f1} seconds, with their bootstraps. The scripts are in module/examples.' -f $clock.Elapsed.TotalSeconds
