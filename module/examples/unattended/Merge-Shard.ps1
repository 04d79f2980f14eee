# Merges the shards that Invoke-Analysis.ps1 left in a folder. A missing or mismatched one is an error that names it.
param([Parameter(Mandatory)] [string] $Folder)
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../../../CfDecomp.psd1"

$result = Get-ChildItem -LiteralPath $Folder -Filter shard-*.json | Import-CfResult | Merge-CfResult
$result | Export-CfResult "$Folder/result.json"
$result | Export-CfReport "$Folder/report.html"
$result
