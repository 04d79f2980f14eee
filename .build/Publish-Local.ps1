# Lays the built module out as it is installed, and either packs it for a folder repository or copies it to a modules folder.
[CmdletBinding(DefaultParameterSetName = 'Install')]
param(
    [Parameter(Mandatory, ParameterSetName = 'Package')] [string] $Repository,
    [Parameter(ParameterSetName = 'Install')] [string] $ModulesFolder
)
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
$root = Split-Path $PSScriptRoot
$version = (Import-PowerShellDataFile -LiteralPath "$root/CfDecomp.psd1").ModuleVersion

function Copy-Module([string] $Folder) {
    $null = New-Item $Folder -ItemType Directory -Force
    Copy-Item -LiteralPath "$root/CfDecomp.psd1", "$root/module", "$root/docs", "$root/README.md", "$root/LICENSE" -Destination $Folder -Recurse
    Copy-Item -LiteralPath "$root/docs/third-party-notices.md" -Destination "$Folder/THIRD-PARTY-NOTICES.md"

    # Here Get-Help finds the about topic before the module is imported.
    Copy-Item -LiteralPath "$root/module/bin/en-US" -Destination $Folder -Recurse
}

if ($Repository) {
    $stage = New-TemporaryFolder
    try {
        Copy-Module "$stage/CfDecomp"
        $null = New-Item $Repository -ItemType Directory -Force
        Compress-PSResource -Path "$stage/CfDecomp" -DestinationPath $Repository
        "Wrote $(Join-Path $Repository "CfDecomp.$version.nupkg")."
    }
    finally {
        Remove-Item -LiteralPath $stage -Recurse
    }
    return
}

if (-not $ModulesFolder) {
    $ModulesFolder = $IsWindows ? (Join-Path ([Environment]::GetFolderPath('MyDocuments')) PowerShell Modules) : (Join-Path ($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share") powershell Modules)
}
$target = Join-Path $ModulesFolder CfDecomp $version
if (Test-Path -LiteralPath $target) { Remove-Item -LiteralPath $target -Recurse -Force }
Copy-Module $target
"Installed CfDecomp $version in $target."
