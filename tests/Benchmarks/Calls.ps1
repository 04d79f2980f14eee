# The benchmark's parts that time Invoke-CfDecomposition on the papers' examples and on heavy analyses.

function Measure-Calls {
    Get-CfSampleData Fertility | Export-CfData "$folder/fertility.csv"
    Get-CfSampleData Cohort | Export-CfData "$folder/cohort.csv"
    $hasPeer = Test-RPackage cfdecomp
    if (-not $hasPeer) {
        Write-Warning 'R cannot load cfdecomp, so there is no comparison, and the two workloads on its example data are left out.'
    }
    else { Rscript "$PSScriptRoot/cfdecomp.R" $folder }
    $workloads = Get-PaperWorkload ($hasPeer ? "$folder/example.csv" : '')
    $workloads.panel = New-PanelWorkload
    foreach ($name in $workloads.Keys) {
        $ways = Get-Way $workloads[$name]
        $ways.Values.ForEach({ $options = $_; Wait-Compilation { Invoke-CfDecomposition @options -Bootstrap 50 } })

        # The two programs take turns, so that a slow spell of the machine falls on both.
        $rounds = foreach ($round in 1..3) {
            $seconds = @{ cfdecomp = $hasPeer -and $name -ne 'panel' ? [double] (Rscript "$PSScriptRoot/cfdecomp.R" $folder $name) : $null }
            foreach ($method in $ways.Keys) {
                $options = $ways[$method]
                $seconds[$method] = Measure-Median 3 { Invoke-CfDecomposition @options -Bootstrap 1000 -ThrottleLimit 2 }
                $seconds["$method alone"] = Measure-Median 1 { Invoke-CfDecomposition @options -Bootstrap 1000 -ThrottleLimit 1 }
            }
            $seconds
        }
        foreach ($method in $ways.Keys) {
            $theirs, $one, $two = 'cfdecomp', "$method alone", $method | ForEach-Object { Get-Median $rounds.$_ }
            [pscustomobject] @{ Workload = $name; Method = $method; 'cfdecomp s' = $theirs; '1 thread s' = $one; '2 threads s' = $two; Ratio = $theirs ? $theirs / $two : $null }
        }
    }
}

# The runtime picks its instructions as it starts, so each width has a process of its own.
function Measure-Vectors {
    $code = {
        foreach ($workload in (Get-PaperWorkload).GetEnumerator()) {
            foreach ($way in (Get-Way $workload.Value).GetEnumerator()) {
                "$($workload.Key), $($way.Key)=$(Measure-Replicate ($way.Value + @{ ThrottleLimit = 1 }))"
            }
        }
    }
    $program, [string[]] $prefix = Get-PowerShellCommand
    $rows = [ordered] @{}
    foreach ($width in ([ordered] @{ 'Widest' = $null; '256 bits' = 'DOTNET_EnableAVX512'; '128 bits' = 'DOTNET_EnableAVX2' }).GetEnumerator()) {
        if ($width.Value) { Set-Item "env:$($width.Value)" 0 }
        try { $lines = & $program @prefix -NoProfile -Command ". '$PSScriptRoot/Workloads.ps1'; . '$PSScriptRoot/Timing.ps1'; $code" }
        finally { if ($width.Value) { Remove-Item "env:$($width.Value)" } }
        foreach ($line in $lines) {
            $name, $time = $line -split '='
            $rows[$name] ??= [ordered] @{ 'A replicate on one thread, ms' = $name }
            $rows[$name][$width.Key] = [double] $time
        }
    }
    $rows.Values.ForEach({ [pscustomobject] ($_ + [ordered] @{ '128 over 256' = $_['128 bits'] / $_['256 bits']; '128 over widest' = $_['128 bits'] / $_.Widest }) })
}

function Measure-Mediators {
    $options = New-SixMediatorWorkload (Import-CfData (Write-Register $folder 50000))
    Wait-Compilation { Invoke-CfDecomposition @options -Bootstrap 4 -ByMediator }
    $plain, $shared = $false, $true | ForEach-Object { $switch = @{ ByMediator = $_ }; Measure-Median 5 { Invoke-CfDecomposition @options @switch -Bootstrap 200 } }
    [pscustomobject] @{ 'Six binary mediators, 200 replicates s' = $plain; 'With -ByMediator s' = $shared; Ratio = $shared / $plain }
}

function Measure-Scripts {
    $scripts = [ordered] @{
        'A loop'         = { $childless = 0; foreach ($kids in $_['kids']) { if ($kids -eq 0) { $childless++ } }; $childless / $_.RowCount }
        'Measure-Object' = { ($_['kids'] | Measure-Object -Average).Average }
        'Linq'           = { [Linq.Enumerable]::Average([double[]] $_['kids']) }
    }
    foreach ($name in $scripts.Keys) {
        $options = (New-ChildrenWorkload) + @{ MonteCarlo = 5; Summary = New-CfSummary -ScriptBlock $scripts[$name] -Name Own }
        $one, $two = Measure-Replicate (1, 2).ForEach({ $options + @{ ThrottleLimit = $_ } })
        [pscustomobject] @{ 'A replicate of five draws' = $name; '1 thread ms' = $one; '2 threads ms' = $two; Speedup = $one / $two }
    }
}
