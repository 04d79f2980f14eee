# Runs the shards of Invoke-Analysis.ps1 as background jobs, or on other computers, and merges them.
# With -ComputerName, every computer must see this script and the folder under the same paths.
param(
    [Parameter(Mandatory)] [string] $Folder,
    [string[]] $ComputerName,
    [int] $ShardCount = 4,
    [int] $Bootstrap = 1000
)
$ErrorActionPreference = 'Stop'
$Folder = (New-Item $Folder -ItemType Directory -Force).FullName

$work = { param([string] $Script, [hashtable] $Arguments) $null = & $Script @Arguments }
$jobs = foreach ($shard in 1..$ShardCount) {
    $arguments = "$PSScriptRoot/Invoke-Analysis.ps1", @{ Folder = $Folder; Bootstrap = $Bootstrap; Shard = $shard; ShardCount = $ShardCount }
    if ($ComputerName) {
        Invoke-Command -ComputerName $ComputerName[$shard % $ComputerName.Count] -ConfigurationName PowerShell.7 -ScriptBlock $work -ArgumentList $arguments -AsJob
    }
    else {
        Start-Job -ScriptBlock $work -ArgumentList $arguments
    }
}
$jobs | Receive-Job -Wait -AutoRemoveJob
& "$PSScriptRoot/Merge-Shard.ps1" -Folder $Folder
