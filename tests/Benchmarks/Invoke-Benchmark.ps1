# Measures what docs/performance.md reports. All parts take about half an hour; run them on an idle machine.
param([string] $Part = 'Calls,Vectors,Mediators,Scripts,FirstCall,Scaling,Large,Import,Verbs,Factor,Robust,Competing,Sensitivity,Imputation')
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/../../.build/Common.ps1"
. "$PSScriptRoot/Workloads.ps1"
. "$PSScriptRoot/Timing.ps1"
. "$PSScriptRoot/Calls.ps1"
. "$PSScriptRoot/Imputation.ps1"
$folder = New-TemporaryFolder

function Test-RPackage([string] $Name) {
    (Get-Command Rscript -ErrorAction Ignore) -and (Rscript -e "cat(requireNamespace('$Name', quietly = TRUE))") -eq 'TRUE'
}

function Measure-Robust {
    if (-not (Test-RPackage gapclosing) -or -not (Test-RPackage ranger)) {
        Write-Warning 'R cannot load gapclosing and ranger, so the comparison of doubly robust estimators is left out.'
        return
    }
    $peer = @{}
    Rscript "$PSScriptRoot/gapclosing.R" $folder | ForEach-Object { $name, $seconds = -split $_; $peer[$name] = 1000 * $seconds }
    if ($LASTEXITCODE) { throw 'gapclosing.R failed.' }
    function New-Row([string] $Workload, [double] $Theirs, [double] $Ours) {
        [pscustomobject] @{ Workload = $Workload; 'gapclosing CPU ms' = $Theirs; 'CfDecomp CPU ms' = $Ours; Ratio = $Theirs / $Ours }
    }
    foreach ($rows in 1000, 10000) {
        $options, $replicates = (New-RobustWorkload (Import-CfData "$folder/robust-$rows.csv")), (20000000 / $rows)
        $setup = Measure-ProcessorTime { Invoke-CfDecomposition @options -Bootstrap 0 }
        $whole = Measure-ProcessorTime { Invoke-CfDecomposition @options -Bootstrap $replicates }
        New-Row "A replicate with GLMs, $rows rows" $peer["replicate-$rows"] (($whole - $setup) / $replicates)
    }
    $data = Import-CfData "$folder/robust-10000.csv"
    foreach ($learner in 'Forest', 'Boosting', 'Auto') {
        $ours = Measure-ProcessorTime { $options = New-RobustWorkload $data; Invoke-CfDecomposition @options -Bootstrap 0 -Learner $learner -Fold 2 }
        New-Row "$learner against ranger, 2 folds, 10000 rows" $peer.ranger $ours
    }
}

function Measure-Competing {
    if (-not (Test-RPackage gfoRmula)) {
        Write-Warning 'R cannot load gfoRmula, so the comparison on its competing-event example is left out.'
        return
    }
    $seconds = Rscript "$PSScriptRoot/gfoRmula.R" $folder | Select-Object -Last 1
    if ($LASTEXITCODE) { throw 'gfoRmula.R failed.' }
    $options, $replicates = (New-CompetingWorkload (Import-CfData "$folder/competing.csv")), 500
    $null = Invoke-CfGComputation @options -Bootstrap $replicates
    foreach ($threads in 1, 2) {
        $options.ThrottleLimit = $threads
        $setup = Measure-Median 3 { Invoke-CfGComputation @options -Bootstrap 0 }
        $whole = Measure-Median 3 { Invoke-CfGComputation @options -Bootstrap $replicates }
        $theirs, $ours = (1000 * $seconds), (1000 * ($whole - $setup) / $replicates)
        [pscustomobject] @{ Threads = $threads; 'gfoRmula ms' = $theirs; 'CfDecomp ms' = $ours; Ratio = $theirs / $ours }
    }
}

function Measure-FirstCall {
    Get-CfSampleData Cohort | Export-CfData "$folder/cohort.csv" -Force
    Set-Content "$folder/first.ps1" ". '$PSScriptRoot/Workloads.ps1'; `$workload = New-CohortWorkload (Import-CfData '$folder/cohort.csv'); Invoke-CfDecomposition @workload"
    $program, [string[]] $prefix = Get-PowerShellCommand
    $bare = Measure-Median 7 { & $program @prefix -NoProfile -Command 1 }
    $first = Measure-Median 7 { & $program @prefix -NoProfile -File "$folder/first.ps1" }
    [pscustomobject] @{ 'Bare s' = $bare; 'Import, fit and 1,000 replicates s' = $first; Ratio = $first / $bare }
}

function Measure-Scaling {
    $pairs = [ordered] @{
        'cohort, exact'           = { New-CohortWorkload (Get-CfSampleData Cohort -Count (7615 * $_)) }
        'cohort, Monte Carlo'     = { (New-CohortWorkload (Get-CfSampleData Cohort -Count (7615 * $_))) + @{ MonteCarlo = 50 } }
        'register, 100,000 rows'  = { New-RegisterWorkload (Import-CfData (Write-Register $folder (100000 * $_))) }
    }
    foreach ($name in $pairs.Keys) {
        $small, $large = Measure-Replicate (1, 10 | ForEach-Object $pairs[$name] | ForEach-Object { $_ + @{ ThrottleLimit = 2 } })
        [pscustomobject] @{ Scaling = "ten times the rows: $name (ms)"; Small = $small; Large = $large; Ratio = $large / $small }
    }
    $runs = [ordered] @{
        'cohort, 1,000 and 10,000 replicates' = '$w = New-CohortWorkload; Invoke-CfDecomposition @w -Bootstrap ({0} * 1000)'
        'cohort, 500 and 5,000 draws'         = '$w = New-CohortWorkload; Invoke-CfDecomposition @w -Bootstrap 10 -MonteCarlo ({0} * 500)'
        'panel, 500 and 5,000 draws'          = '$w = New-PanelWorkload; Invoke-CfDecomposition @w -Bootstrap 20 -MonteCarlo ({0} * 500)'
    }
    foreach ($name in $runs.Keys) {
        $small, $large = 1, 10 | ForEach-Object { (Measure-Process ($runs[$name] -f $_)).PeakMB }
        [pscustomobject] @{ Scaling = "peak memory: $name (MB)"; Small = $small; Large = $large; Ratio = $large / $small }
    }
}

function Measure-Sensitivity {
    $workload = New-CohortWorkload
    $ordinary = Measure-Median 3 { Invoke-CfDecomposition @workload -Bootstrap 1000 }
    $grid = Measure-Median 1 { Invoke-CfSensitivity @workload -Bootstrap 200 }
    [pscustomobject] @{ '1,000 replicates s' = $ordinary; '5 x 5 grid, 200 replicates s' = $grid; Ratio = $grid / $ordinary }
}

function Measure-Factor {
    $data = Import-CfData (Write-Register $folder 50000) |
        Add-CfColumn county 'factor((id * 7919) %% 300)' | Add-CfColumn tract 'factor((id * 7919) %% 5000)'
    function Invoke-Run([string] $Term, [int] $Replicates) {
        $formulas = @{ Mediator = "smoker ~ sex + age + income + bmi $Term"; Outcome = "died ~ sex + smoker + age + income + bmi $Term" }
        $data | New-CfModel -Group sex @formulas -WarningAction Ignore | Invoke-CfDecomposition -Bootstrap $Replicates -Seed 1 -ThrottleLimit 1
    }
    $terms = [ordered] @{ 'none' = ''; '300 levels' = '+ county'; '5,000 levels' = '+ tract' }
    $null = Measure-ProcessorTime { Invoke-Run '' 40; Invoke-Run '+ county' 40 }
    $plain = $null
    foreach ($name in $terms.Keys) {
        $before = [GC]::GetTotalAllocatedBytes()
        $whole = Measure-ProcessorTime { Invoke-Run $terms[$name] 40 }
        $bytes = ([GC]::GetTotalAllocatedBytes() - $before) / 3
        $replicate = $name -eq '5,000 levels' ? $null : ((Measure-ProcessorTime { Invoke-Run $terms[$name] 240 }) - $whole) / 200
        $plain ??= $whole
        [pscustomobject] @{ Factor = $name; 'CPU ms' = $whole; Ratio = $whole / $plain; 'Replicate CPU ms' = $replicate; 'Allocated MB' = $bytes / 1e6 }
    }
}

function Measure-Large {
    $runs = [ordered] @{
        'person-months, 1,000 replicates' = "`$w = New-PersonMonthWorkload (Import-CfData '$(Write-Register $folder 7600)'); Invoke-CfDecomposition @w"
        'panel, 1,000 replicates'         = '$w = New-PanelWorkload; Invoke-CfDecomposition @w'
        'register, 100 replicates'        = "`$w = New-RegisterWorkload (Import-CfData '$(Write-Register $folder 10000000)' -Column sex, age, income, bmi, smoker, died); Invoke-CfDecomposition @w -Bootstrap 100"
    }
    $runs.Keys.ForEach({ $name = $_; Measure-Process $runs[$name] | Select-Object @{ Name = 'From reading to result'; Expression = { $name } }, Rows, Seconds, PeakMB })
}

function Measure-Import {
    $header, $rows = Get-Content "$PSScriptRoot/../../module/samples/gss-fertility.csv"
    foreach ($count in 1000000, 10000000) {
        Set-Content "$folder/$count.csv" $header
        for ($left = $count; $left -gt 0; $left -= $rows.Count) { [IO.File]::AppendAllLines("$folder/$count.csv", [string[]] $rows[0..([Math]::Min($left, $rows.Count) - 1)]) }
    }
    $idle = (Measure-Process '$null').PeakMB
    $runs = "Import-Csv '$folder/1000000.csv'", "Import-CfData '$folder/1000000.csv'", "Import-CfData '$folder/10000000.csv'" |
        ForEach-Object { $code = $_; 1..3 | ForEach-Object { Measure-Process $code } | Sort-Object Seconds | Select-Object -Index 1 }
    $names = 'Import-Csv, 1 million rows', 'Import-CfData, 1 million rows', 'Import-CfData, 10 million rows'
    0..2 | ForEach-Object {
        [pscustomobject] @{ Reader = $names[$_]; Seconds = $runs[$_].Seconds; 'Added MB' = $runs[$_].PeakMB - $idle; 'Time ratio' = $runs[$_].Seconds / $runs[1].Seconds; 'Memory ratio' = ($runs[$_].PeakMB - $idle) / ($runs[1].PeakMB - $idle) }
    }
}

function Measure-Verbs {
    $verbs = [ordered] @{
        'Add-CfColumn -By' = { $long | Add-CfColumn centred 'x - mean(x)' -By id }
        'Group-CfData'     = { $long | Group-CfData id @{ usual = 'mean(x)' } }
        'Join-CfData'      = { $long | Join-CfData $people -On id }
        'Merge-CfData'     = { $long, $long | Merge-CfData }
        'ConvertTo-CfWide' = { $long | ConvertTo-CfWide -Id id -Time wave -Column x }
        'ConvertTo-CfLong' = { $wide | ConvertTo-CfLong -Id id -Time wave -Column x }
        '-SortBy'          = { $long | Select-CfData -SortBy x }
        '-Distinct'        = { $long | Select-CfData -Distinct id }
    }
    $thousand = @{ x = 1..1000 } | ConvertTo-CfData
    $small, $large = foreach ($copies in 1000, 10000) {
        # Five waves, with the ids scattered over the rows.
        $long = @($thousand) * $copies | Merge-CfData |
            Add-CfColumn id "(row_number() * 7919) %% (n() / 5)" | Add-CfColumn wave 'row_number()' -By id |
            Add-CfColumn x 'log(x + id)' -Force
        $people, $wide = (& $verbs['Group-CfData']), (& $verbs['ConvertTo-CfWide'])
        , @($verbs.Values.ForEach({ Measure-Median 1 $_ }))
    }
    0..($verbs.Count - 1) | ForEach-Object {
        [pscustomobject] @{ Verb = @($verbs.Keys)[$_]; '1 million rows s' = $small[$_]; '10 million rows s' = $large[$_]; Ratio = $large[$_] / $small[$_] }
    }
}

try {
    "$([Environment]::ProcessorCount) processors, $([Runtime.InteropServices.RuntimeInformation]::OSDescription), PowerShell $($PSVersionTable.PSVersion), 512-bit vectors: $([Runtime.Intrinsics.Vector512]::IsHardwareAccelerated)"
    foreach ($name in $Part -split ',') {
        $name
        & "Measure-$name" | Format-Table -AutoSize | Out-String -Width 140
    }
}
finally {
    Remove-Item -LiteralPath $folder -Recurse
}
