# How the module behaves as a PowerShell citizen.
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $result = $Model | Invoke-CfDecomposition -Bootstrap 50 -Seed 1
}
AfterAll { Set-Location $Root }

Describe 'Loading' {
    It 'works twice, beside other versions of its libraries, and lets scripts name its types' {
        Set-Content beside.ps1 {
            foreach ($library in 'CsvHelper, Version=99.0.0.0', 'MathNet.Numerics, Version=1.0.0.0') {
                $name = [Reflection.AssemblyName] $library
                $builder = [Reflection.Emit.PersistedAssemblyBuilder]::new($name, [object].Assembly)
                $null = $builder.DefineDynamicModule($name.Name).DefineType('Empty', 'Public').CreateType()
                $builder.Save("$PWD/$($name.Name).dll")
                Add-Type -LiteralPath "$PWD/$($name.Name).dll"
            }
            $ErrorActionPreference = 'Stop'
            Import-Module $args[0]
            $before = Get-CfSampleData Fertility
            Import-Module $args[0] -Force
            $before -is [CfDecomp.CfData] -and ($before | New-CfModel 'kids ~ age' | Get-CfCoefficient)[1].PValue -lt 0.001
        }
        (Invoke-PowerShell '-File', 'beside.ps1', "$Root/CfDecomp.psd1").Text.Trim() | Should -Be True
    }

    It 'works in ForEach-Object -Parallel, script blocks too' {
        $summary = New-CfSummary { $_.RowCount }
        $values = 1..3 | ForEach-Object -Parallel {
            Import-Module "$using:Root/CfDecomp.psd1"
            ($using:Model | Invoke-CfDecomposition -Bootstrap 50 -Seed 1 | Get-CfEstimate -Quantity Contribution).Upper
            ($using:Model | Invoke-CfDecomposition -Bootstrap 0 -MonteCarlo 1 -Summary $using:summary -WarningAction Ignore | Get-CfEstimate -Quantity Observed -Group yes).Estimate
        }
        $values | Sort-Object | Should -Be (@(($result | Get-CfEstimate -Quantity Contribution).Upper) * 3 + @(1938) * 3)
    }
}

Describe 'Paths' {
    BeforeAll {
        $null = New-Item waves -ItemType Directory
        'one.csv', 'two[2].csv' | ForEach-Object { Set-Content -LiteralPath "waves/$_" 'a,b', '1,x' }
    }

    It 'may be relative, wildcards, literal, on a drive or piped' {
        Push-Location waves
        (Import-CfData one.csv).Source | Should -Be one.csv
        (Import-CfData *.csv).Count | Should -Be 2
        (Import-CfData -LiteralPath 'two[2].csv').Source | Should -Be 'two[2].csv'
        (Import-CfData TestDrive:/waves/one.csv).RowCount | Should -Be 1
        (Get-ChildItem | Import-CfData).Source | Should -Be 'one.csv', 'two[2].csv'
        Pop-Location
    }

    It '<_> honours -WhatIf and -NoClobber' -ForEach 'Export-CfData', 'Export-CfResult', 'Export-CfReport', 'Export-CfPlot' {
        $command, $item = $_, ($_ -eq 'Export-CfData' ? $Women : $result)
        $item | & $command "$command-out" -WhatIf
        "$command-out" | Should -Not -Exist
        ($item | & $command "$command-out" -PassThru).Length | Should -BeGreaterThan 1000
        (Get-Failure { $item | & $command "$command-out" -NoClobber }).FullyQualifiedErrorId | Should -BeLike 'FileExists,*'
    }
}

Describe 'Objects' {
    It 'become the table that the file gives, and come back' {
        $file = "$Root/tests/Fixtures/gss.csv"
        $direct = Import-CfData $file | ConvertFrom-CfData | ConvertTo-Json
        Import-Csv $file | ConvertTo-CfData | ConvertFrom-CfData | ConvertTo-Json | Should -BeExactly $direct
        Import-CfData $file | ConvertFrom-CfData | ConvertTo-CfData | Export-CfData again.tsv.gz
        Import-CfData again.tsv.gz | ConvertFrom-CfData | ConvertTo-Json | Should -BeExactly $direct
    }

    It 'may be a DataTable' {
        $table = [Data.DataTable]::new()
        $null = $table.Columns.Add('x', [decimal]), $table.Columns.Add('day', [datetime]), $table.Rows.Add(1.5, [datetime] '2020-02-29'), $table.Rows.Add([DBNull]::Value, [DBNull]::Value)
        foreach ($data in (ConvertTo-CfData $table), ($table | ConvertTo-CfData)) {
            $data.Columns.Kind | Should -Be Numeric, Date
            "$($data['x'])" | Should -Be '1.5 NaN'
        }
    }

    It 'take missing codes for all columns or for single ones' {
        $data = @{ id = 9, 99, -1; answer = 9, 99, 1 } | ConvertTo-CfData -MissingValue (-1), @{ ANSWER = 9, 99 }
        "$($data['id']) / $($data['answer'])" | Should -Be '9 99 NaN / NaN NaN 1'
    }

    It 'cannot change a table through its columns' {
        $Women['kids'][0] = 99
        $Women['kids'][0] | Should -Be 0
    }

    It 'survive Export-Clixml and a job as estimate rows' {
        $rows = $result | Get-CfEstimate
        $rows | Export-Clixml rows.xml
        $remote = Start-Job { $input } -InputObject $rows | Receive-Job -Wait -AutoRemoveJob | Write-Output | Select-Object $rows[0].psobject.Properties.Name
        Import-Clixml rows.xml | ConvertTo-Csv | Should -Be ($rows | ConvertTo-Csv)
        $remote | ConvertTo-Csv | Should -Be ($rows | ConvertTo-Csv)
    }
}

Describe 'Any culture' {
    It 'prints, reads and writes the same in <_>' -ForEach 'de-DE', 'tr-TR', 'sv-SE' {
        $run = {
            $scenario = New-CfScenario -Shift @{ EDUCATION = -0.5 } -Fraction 0.25
            $result = Get-CfSampleData Fertility | Add-CfColumn i 'age / 2.5' | New-CfModel @Simple -Outcome 'kids ~ lowincome16 + education + factor(I > 20.5)' |
                Invoke-CfDecomposition -Bootstrap 20 -Seed -1 -Scenario $scenario -Summary Mean, (New-CfSummary -Quantile 0.25)
            $result | Export-CfReport culture.html
            ($result | Out-String) + ($result | Get-CfEstimate | Out-String) + ($result | Get-CfCoefficient | Out-String) + (Get-Content culture.html -Raw)
        }
        $before, $expected = [cultureinfo]::CurrentCulture, (& $run)
        try { [cultureinfo]::CurrentCulture = $_; $actual = & $run } finally { [cultureinfo]::CurrentCulture = $before }
        $actual | Should -BeExactly $expected
    }
}

Describe 'Tab completion' {
    BeforeAll { $global:CfTestData, $global:CfTestResult = $Women, $result }
    AfterAll { Remove-Variable CfTestData, CfTestResult -Scope Global }

    It '<Line>' -ForEach @(
        @{ Line = '$CfTestData | New-CfModel -Group low'; Offers = 'lowincome16' }
        @{ Line = '$CfTestData | New-CfModel -Group city16 -Reference '; Offers = 'no', 'yes' }
        @{ Line = "Get-CfSampleData Cohort | Add-CfColumn 'e 2' 1 | Measure-CfData -Group e"; Offers = 'educ', "'e 2'" }
        @{ Line = '$CfTestResult | Get-CfEstimate -Group y'; Offers = 'yes' }
        @{ Line = 'Invoke-CfDecomposition -Summary Me'; Offers = 'Mean', 'Median' }
        @{ Line = "New-CfModel 'kids ~ age' -Mediator 'education ~ age', city16 -Family po"; Offers = "@{ kids = 'Poisson' }", "@{ education = 'Poisson' }" }
        @{ Line = 'New-CfModel -Outcome ''`net pay` ~ age'' -Family Two'; Offers = "@{ 'net pay' = 'TwoPartGamma' }", "@{ 'net pay' = 'TwoPartLogNormal' }" }
    ) {
        (TabExpansion2 $Line).CompletionMatches.CompletionText | Should -Be $Offers
    }
}

Describe 'A long run' {
    It 'shows progress with the time left, and stops when asked' {
        $shell = [powershell]::Create().AddScript({ Import-Module $args[0]; $args[1] | Invoke-CfDecomposition -Summary Median -Bootstrap 5000000 }).AddArgument("$Root/CfDecomp.psd1").AddArgument($Model)
        $running = $shell.BeginInvoke()
        while (-not $running.IsCompleted -and -not @($shell.Streams.Progress.ReadAll() | Where-Object SecondsRemaining -GT 100)) { Start-Sleep -Milliseconds 50 }
        $shell.Stop()
        $shell.InvocationStateInfo.State | Should -Be Stopped
        $shell.Dispose()
    }
}
