# Ways to time things.

function Get-Median([object[]] $Value) {
    @($Value | Sort-Object)[[int] [Math]::Floor($Value.Count / 2)]
}

function Measure-Median([int] $Times, [scriptblock] $Action) {
    Get-Median (1..$Times | ForEach-Object { (Measure-Command $Action).TotalSeconds })
}

# Repeats an action until a second passes with little compiling, which takes a processor of its own; at most a minute.
function Wait-Compilation([scriptblock] $Action) {
    foreach ($second in 1..60) {
        $before, $clock = [Runtime.JitInfo]::GetCompilationTime($false), [Diagnostics.Stopwatch]::StartNew()
        do { $null = & $Action } while ($clock.Elapsed.TotalSeconds -lt 1)
        if (([Runtime.JitInfo]::GetCompilationTime($false) - $before).TotalSeconds -lt 0.05 * $clock.Elapsed.TotalSeconds) { return }
    }
}

# Milliseconds of processor time over all threads, which other work on the machine changes little. The median of three
# runs sets aside the first, which also compiles.
function Measure-ProcessorTime([scriptblock] $Action) {
    $times = foreach ($run in 1..3) {
        $before = [Environment]::CpuUsage.TotalTime
        $null = & $Action
        ([Environment]::CpuUsage.TotalTime - $before).TotalMilliseconds
    }
    ($times | Sort-Object)[1]
}

# Milliseconds per replicate for each set of options: a warm run of so many seconds or more, less one without replicates.
# The sets take turns, five times over, so that a slow spell of the machine falls on all alike; the medians count.
function Measure-Replicate([hashtable[]] $Workload, [double] $Seconds = 1) {
    $runs = foreach ($options in $Workload) {
        Wait-Compilation { Invoke-CfDecomposition @options -Bootstrap 20 }
        $setup, $count = (Measure-Median 3 { Invoke-CfDecomposition @options -Bootstrap 0 }), 10
        while ((Measure-Command { Invoke-CfDecomposition @options -Bootstrap $count }).TotalSeconds - $setup -lt $Seconds) { $count *= 2 }
        @{ Options = $options + @{ Bootstrap = $count }; Setup = $setup; Seconds = @() }
    }
    foreach ($run in @($runs) * 5) {
        $options = $run.Options
        $run.Seconds += (Measure-Command { Invoke-CfDecomposition @options }).TotalSeconds
    }
    $runs | ForEach-Object { 1000 * (($_.Seconds | Sort-Object)[2] - $_.Setup) / $_.Options.Bootstrap }
}

# Runs code in a new process that has imported the module, and gives its time and the process's peak working set.
function Measure-Process([string] $Code) {
    $program, [string[]] $prefix = Get-PowerShellCommand
    $script = ". '$PSScriptRoot/Workloads.ps1'; `$clock = [Diagnostics.Stopwatch]::StartNew(); `$made = . { $Code }; `$clock.Stop()
        @{ Seconds = `$clock.Elapsed.TotalSeconds; PeakMB = (Get-Process -Id `$PID).PeakWorkingSet64 / 1e6; Rows = @(`$made)[0].RowCount } | ConvertTo-Json"
    & $program @prefix -NoProfile -Command $script | ConvertFrom-Json
    if ($LASTEXITCODE) { throw "This failed: $Code" }
}
