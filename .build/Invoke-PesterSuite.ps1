param([Parameter(Mandatory)] [string] $Pester, [Parameter(Mandatory)] [string] $CountsPath, [string] $Path = "$PSScriptRoot/../tests/Module")
Import-Module $Pester -ErrorAction Stop
$run = Invoke-Pester -Path $Path -PassThru

# A file or block that could not even start counts as a failure too.
@{ Passed = $run.PassedCount; Failed = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount } | ConvertTo-Json | Set-Content -LiteralPath $CountsPath
