# Runs xunit on the engine and Pester on the built module, and ends with one line that counts both.
param([switch] $NoIntrinsics)
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
$root = Split-Path $PSScriptRoot
$project = "$root/tests/CfDecomp.Tests"

dotnet build $project --configuration Release --nologo --verbosity quiet
if ($LASTEXITCODE) { exit 1 }
$packages = dotnet msbuild $project -getProperty:NuGetPackageRoot
$version = dotnet msbuild $project -getProperty:PesterVersion

# The runtime reads this as it starts, so it applies to the two processes below.
if ($NoIntrinsics) { $env:DOTNET_EnableHWIntrinsic = '0' }
$results = New-TemporaryFolder
try {
    dotnet test $project --configuration Release --no-build --nologo --results-directory $results --logger 'trx;LogFileName=engine.trx'
    $crashed = $LASTEXITCODE -ne 0
    Invoke-Script "$PSScriptRoot/Invoke-PesterSuite.ps1" (Join-Path $packages pester $version tools Pester.psd1) "$results/module.json"

    $engine = ([xml] (Get-Content -LiteralPath "$results/engine.trx" -Raw)).TestRun.ResultSummary.Counters
    $module = Get-Content -LiteralPath "$results/module.json" -Raw | ConvertFrom-Json
    $failed = [Math]::Max([int] $engine.failed, [int] $crashed) + $module.Failed
    "$([int] $engine.passed + $module.Passed) passed, $failed failed"
    exit [int] ($failed -gt 0)
}
finally {
    Remove-Item -LiteralPath $results -Recurse
}
