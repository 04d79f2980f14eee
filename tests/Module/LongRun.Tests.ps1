BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $examples = "$Root/module/examples/unattended"
    function Get-Hash([string] $Path) { (Get-FileHash -LiteralPath $Path).Hash }
}
AfterAll { Set-Location $Root }

Describe 'Unattended runs' {
    It 'give the same file when killed at random moments and resumed' {
        # The contrast slows down after a random number of calls, so that the kill lands in mid-run on any machine.
        Set-Content run.ps1 {
            $ErrorActionPreference = 'Stop'
            Import-Module $args[0]
            $calls = @{ Left = [double] $args[2] }
            $contrast = { if (--$calls.Left -lt 0) { Start-Sleep -Milliseconds 20 }; $args[0] - $args[1] }
            Get-CfSampleData Fertility | New-CfModel 'kids ~ city16 + education' -Group city16 -Mediator 'education ~ city16' |
                Invoke-CfDecomposition -Summary Median, { $_.RowCount } -MonteCarlo 2 -Contrast $contrast -Bootstrap 400 -Seed 1 -Checkpoint "$($args[1]).checkpoint" | Export-CfResult "$($args[1]).json"
        }
        $random, $sizes = [Random]::new(1), @(0)
        foreach ($attempt in 1..3) {
            $process = Start-PowerShell '-File', 'run.ps1', "$Root/CfDecomp.psd1", 'killed', $random.Next(300, 1200)
            while (-not $process.HasExited -and [int] (Get-Item killed.checkpoint -ErrorAction Ignore).Length -le $sizes[-1]) { Start-Sleep -Milliseconds 20 }
            Start-Sleep -Milliseconds $random.Next(100, 900)
            $process.Kill($true)
            $process.WaitForExit()
            $sizes += (Get-Item killed.checkpoint).Length
            'killed.json' | Should -Not -Exist
        }
        'killed', 'whole' | ForEach-Object { $null = Invoke-PowerShell '-File', 'run.ps1', "$Root/CfDecomp.psd1", $_, 1e9 }
        $sizes | Sort-Object -Unique | Should -HaveCount 4
        Get-Hash killed.json | Should -Be (Get-Hash whole.json)
    }

    It 'give the same file from shards in separate processes, and a log without progress' {
        $log = Invoke-PowerShell '-File', "$examples/Invoke-Analysis.ps1", '-Folder', 'single', '-Bootstrap', 200
        $null = & "$examples/Invoke-FanOut.ps1" -Folder sharded -ShardCount 3 -Bootstrap 200
        Get-Hash sharded/result.json | Should -Be (Get-Hash single/result.json)
        $log.Text.Trim() | Should -Be (Import-CfResult single/result.json | Out-String).Trim()
    }

    It 'exit with an error code when the analysis fails' {
        Set-Content wrong.csv 'a,b', '1,2'
        $run = Invoke-PowerShell '-File', "$examples/Invoke-Analysis.ps1", '-Folder', 'failed', '-DataPath', 'wrong.csv' -MayFail
        $run.ExitCode | Should -Be 1
        $run.Text | Should -Match 'lowincome16'
    }

    It 'do so even if the script sets no error preference' {
        Set-Content careless.ps1 { Import-Module $args[0]; Get-CfSampleData Fertility | New-CfModel 'kids ~ agee'; 'Went on' }
        $run = Invoke-PowerShell '-File', 'careless.ps1', "$Root/CfDecomp.psd1" -MayFail
        $run.ExitCode | Should -Be 1
        $run.Text | Should -Match 'agee'
        $run.Text | Should -Not -Match '(?m)^Went on'
    }
}
