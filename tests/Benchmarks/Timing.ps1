# Ways to time things.

function Measure-Median([int] $Times, [scriptblock] $Action) {
    (1..$Times | ForEach-Object { (Measure-Command $Action).TotalSeconds } | Sort-Object)[[int] [Math]::Floor($Times / 2)]
}

# Milliseconds per replicate for each number of threads: a warm run of about two seconds, less one without replicates.
function Measure-Replicate([hashtable] $Options, [int[]] $Threads) {
    $null = Invoke-CfDecomposition @Options -Bootstrap 20
    $setup = Measure-Median 3 { Invoke-CfDecomposition @Options -Bootstrap 0 }
    $count = 10
    while ((Measure-Command { Invoke-CfDecomposition @Options -Bootstrap $count }).TotalSeconds - $setup -lt 1) { $count *= 2 }
    foreach ($limit in $Threads) { 1000 * ((Measure-Median 3 { Invoke-CfDecomposition @Options -Bootstrap $count -ThrottleLimit $limit }) - $setup) / $count }
}

# Runs code in a new process that has imported the module, and gives its time and the process's peak working set.
function Measure-Process([string] $Code) {
    $program, [string[]] $prefix = Get-PowerShellCommand
    $script = ". '$PSScriptRoot/Workloads.ps1'; `$clock = [Diagnostics.Stopwatch]::StartNew(); `$made = . { $Code }; `$clock.Stop()
        @{ Seconds = `$clock.Elapsed.TotalSeconds; PeakMB = (Get-Process -Id `$PID).PeakWorkingSet64 / 1e6; Rows = @(`$made)[0].RowCount } | ConvertTo-Json"
    & $program @prefix -NoProfile -Command $script | ConvertFrom-Json
    if ($LASTEXITCODE) { throw "This failed: $Code" }
}
