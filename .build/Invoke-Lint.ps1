# Formatting, analyzers and nullable checks for C#; for scripts, syntax, typed parameters, full command names and white space.
using namespace System.Management.Automation.Language

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
$root = Split-Path $PSScriptRoot
dotnet build "$root/CfDecomp.sln" --configuration Release --nologo --verbosity quiet -warnaserror
dotnet format "$root/CfDecomp.sln" --verify-no-changes --no-restore

$aliases = (Get-Alias).Name
$scripts = Get-ChildItem -LiteralPath $root -Recurse -Force -File | Where-Object { $_.Extension -match '^\.ps[md]?1$' -and $_.FullName.Substring($root.Length) -notmatch '[\\/](bin|obj|\.git|\.artifacts)[\\/]' }
$problems = foreach ($file in $scripts) {
    $errors = $null
    $tree = [Parser]::ParseFile($file.FullName, [ref] $null, [ref] $errors)
    $errors.ForEach({ "${file}:$($_.Extent.StartLineNumber): $($_.Message)" })
    foreach ($node in $tree.FindAll({ $true }, $true)) {
        if ($node -is [ParameterAst] -and -not $node.Attributes.Where({ $_ -is [TypeConstraintAst] })) { "${file}:$($node.Extent.StartLineNumber): $($node.Name) has no type" }
        if ($node -is [CommandAst] -and $node.GetCommandName() -in $aliases) { "${file}:$($node.Extent.StartLineNumber): $($node.GetCommandName()) is an alias" }
    }
    Select-String -LiteralPath $file.FullName -Pattern '\t|\s$' | ForEach-Object { "${file}:$($_.LineNumber): tab or trailing space" }
}
if ($problems) { throw ($problems -join "`n") }
"No problems in the solution or in $($scripts.Count) scripts."
