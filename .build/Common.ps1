# What the build, the tests and the benchmarks share.

# The words that start this same PowerShell. As a .NET tool it is not on PATH, and runs through dotnet.
function Get-PowerShellCommand {
    $process = [Environment]::ProcessPath
    [IO.Path]::GetFileNameWithoutExtension($process) -eq 'dotnet' ? ($process, (Join-Path $PSHOME 'pwsh.dll')) : @($process)
}

# Runs a script in a new process: a loaded assembly cannot be replaced, so the build itself never imports the module.
function Invoke-Script([string] $Path) {
    $program, [string[]] $prefix = Get-PowerShellCommand
    $arguments = @($args | ForEach-Object { $_ })
    & $program @prefix -NoProfile -NonInteractive -File $Path @arguments
}

function New-TemporaryFolder {
    [IO.Directory]::CreateTempSubdirectory('cfdecomp-').FullName
}
