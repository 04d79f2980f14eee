# The benchmark's parts that time Invoke-CfDecomposition on the papers' examples and on heavy analyses.

# The path of cfdecomp's example data; empty without that package.
function Write-PeerExample {
    if (-not (Test-RPackage cfdecomp)) {
        Write-Warning 'R cannot load cfdecomp, so there is no comparison, and the two workloads on its example data are left out.'
        return ''
    }
    Get-CfSampleData Fertility | Export-CfData "$folder/fertility.csv" -Force
    Get-CfSampleData Cohort | Export-CfData "$folder/cohort.csv" -Force
    Rscript "$PSScriptRoot/cfdecomp.R" $folder
    "$folder/example.csv"
}

function Measure-Calls {
    $example = Write-PeerExample
    $workloads = Get-PaperWorkload $example
    $workloads.panel = New-PanelWorkload
    foreach ($name in $workloads.Keys) {
        $ways = Get-Way $workloads[$name]
        $ways.Values.ForEach({ $options = $_; Wait-Compilation { Invoke-CfDecomposition @options -Bootstrap 50 } })

        # The two programs take turns, so that a slow spell of the machine falls on both.
        $rounds = foreach ($round in 1..3) {
            $seconds = @{ cfdecomp = $example -and $name -ne 'panel' ? [double] (Rscript "$PSScriptRoot/cfdecomp.R" $folder $name) : $null }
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

# The runtime picks its instructions as it starts, so each width has a process of its own. They take turns, three times.
function Measure-Vectors {
    $code = {
        param([string] $Example)
        foreach ($workload in (Get-PaperWorkload $Example).GetEnumerator()) {
            foreach ($way in (Get-Way $workload.Value).GetEnumerator()) {
                "$($workload.Key), $($way.Key)=$(Measure-Replicate ($way.Value + @{ ThrottleLimit = 1 }) -Seconds 0.2)"
            }
        }
    }
    $program, [string[]] $prefix = Get-PowerShellCommand
    $command = ". '$PSScriptRoot/Workloads.ps1'; . '$PSScriptRoot/Timing.ps1'; & { $code } '$(Write-PeerExample)'"
    $times = foreach ($switch in @('', 'DOTNET_EnableAVX512', 'DOTNET_EnableAVX2') * 3) {
        if ($switch) { Set-Item "env:$switch" 0 }
        try { $lines = & $program @prefix -NoProfile -Command $command }
        finally { if ($switch) { Remove-Item "env:$switch" } }
        $lines | ConvertFrom-Csv -Delimiter '=' -Header Name, Time | Select-Object *, @{ Name = 'Switch'; Expression = { $switch } }
    }
    foreach ($workload in $times | Group-Object Name) {
        $widest, $wide, $narrow = foreach ($switch in '', 'DOTNET_EnableAVX512', 'DOTNET_EnableAVX2') {
            Get-Median ([double[]] $workload.Group.Where({ $_.Switch -eq $switch }).Time)
        }
        [pscustomobject] @{ 'A replicate on one thread, ms' = $workload.Name; Widest = $widest; '256 bits' = $wide; '128 bits' = $narrow; '128 over 256' = $narrow / $wide; '128 over widest' = $narrow / $widest }
    }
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
