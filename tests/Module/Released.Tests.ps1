# What each release computed and stored, which every later release must give and open.
BeforeDiscovery {
    $names = (Get-ChildItem "$PSScriptRoot/../Fixtures/released/*.json").BaseName
    $laterNames = (Get-ChildItem "$PSScriptRoot/../Fixtures/released/1.1.0/*.json").BaseName
}
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $analyses, $folder = (& "$PSScriptRoot/ReleasedAnalyses.ps1"), "$Root/tests/Fixtures/released"

    # Processors may differ in the last digits.
    function Assert-Same([object[]] $Actual, [object[]] $Expected, [string[]] $Property) {
        $Actual.Count | Should -Be $Expected.Count
        foreach ($name in $Property) {
            for ($i = 0; $i -lt $Expected.Count; $i++) {
                $value = $Expected[$i].$name
                if ($null -eq $value -and $null -eq $Actual[$i].$name) { continue }
                Assert-Close $Actual[$i].$name $value (1e-9 + 1e-7 * [Math]::Abs($value)) "$name of $($Expected[$i])"
            }
        }
    }

    # Version 1 held as command text what is now a list of parameters.
    function Format-Parameter([Text.Json.Nodes.JsonNode] $Parameters) {
        foreach ($parameter in $Parameters.ToJsonString() | ConvertFrom-Json -AsHashtable) {
            if ($parameter.name) { "-$($parameter.name)" }
            $values = foreach ($value in $parameter['values']) {
                $value.Contains('text') ? "'$($value.text)'" : "$($value['number'])$($value['word'])"
            }
            if ($values) { $values -join ', ' }
        }
    }

    # Members may have been added, but every value of the original is there.
    function Assert-Holds([Text.Json.Nodes.JsonNode] $Actual, [Text.Json.Nodes.JsonNode] $Expected, [string] $Path) {
        if ([Text.Json.Nodes.JsonNode]::DeepEquals($Actual, $Expected)) { return }
        if ($Expected -is [Text.Json.Nodes.JsonObject] -and $Actual -is [Text.Json.Nodes.JsonObject]) {
            foreach ($member in $Expected.GetEnumerator()) {
                if (-not $Actual.ContainsKey($member.Key)) { throw "$Path.$($member.Key) is lost." }
                Assert-Holds $Actual[$member.Key] $member.Value "$Path.$($member.Key)"
            }
        }
        elseif ($Expected -is [Text.Json.Nodes.JsonArray] -and $Actual -is [Text.Json.Nodes.JsonArray]) {
            $Actual.Count | Should -Be $Expected.Count -Because $Path
            for ($i = 0; $i -lt $Expected.Count; $i++) { Assert-Holds $Actual[$i] $Expected[$i] "$Path[$i]" }
        }
        elseif ($Path -match '\.(options|definition)$' -and $Actual -is [Text.Json.Nodes.JsonArray]) {
            $typed = $Expected.ToString() -replace '^New-Cf(Summary|Scenario) ?'
            @(Format-Parameter $Actual) -join ' ' | Should -BeExactly $typed -Because $Path
        }
        else { throw "$Path has changed." }
    }

    function Assert-Opens([string] $Path) {
        $stored = Import-CfResult $Path
        $stored | Export-CfResult again.json -Force
        $again, $original = "$TestDrive/again.json", $Path | ForEach-Object { , [Text.Json.Nodes.JsonNode]::Parse([IO.File]::ReadAllText($_))['result'] }
        Assert-Holds $again $original result
        ($stored | Export-CfReport report.html -Force -PassThru).Length | Should -BeGreaterThan 5000
    }

    function Assert-Resumes([string] $Path, [string] $Command, [hashtable] $Options, [object] $Stored) {
        Copy-Item -LiteralPath $Path half.jsonl
        $result = & $Command @Options -Bootstrap 6 -Checkpoint half.jsonl -WarningAction Ignore -Verbose 4> half.log
        Get-Content half.log -Raw | Should -Match 'Resuming after 3'
        Assert-Same ($result | Get-CfReplicate) ($Stored | Get-CfReplicate) Estimate
    }
}
AfterAll { Set-Location $Root }

Describe 'The analysis <_> of 1.0.0' -ForEach $names {
    BeforeAll {
        $name = $_
        $formulas, $options = $analyses[$name]
        $model, $stored = (New-CfModel @formulas), (Import-CfResult "$folder/$name.json")
    }

    It 'gives the same estimates and replicates' {
        $result = $model | Invoke-CfDecomposition @options -Bootstrap 6 -Seed 1
        Assert-Same $result.Estimates $stored.Estimates Estimate, StandardError, MonteCarloError
        Assert-Same ($result | Get-CfReplicate) ($stored | Get-CfReplicate) Estimate
        Assert-Same ($result | Get-CfCoefficient) ($stored | Get-CfCoefficient) Estimate, StandardError, Lower

        # The survey's intervals were too narrow for its 16 degrees of freedom.
        if ($name -ne 'survey') { Assert-Same $result.Estimates $stored.Estimates Lower, Upper }
    }

    It 'draws the same population' {
        $population = $model | New-CfPopulation -Counterfactual -Seed 1
        foreach ($pinned in Import-Csv "$folder/draws.csv" | Where-Object Analysis -EQ $name) {
            $values, $levels = $population[$pinned.Column], $population.Columns.Where({ $_.Name -eq $pinned.Column })[0].Levels
            $sum = 0.0
            for ($i = 0; $i -lt $values.Count; $i++) { $sum += (1 + $i % 97) * ($levels.Count ? $levels.IndexOf($values[$i]) : $values[$i]) }
            $population.RowCount | Should -Be $pinned.Rows
            Assert-Close $sum $pinned.Checksum (1e-9 * $sum) $pinned.Column
        }
    }

    It 'opens whole, prints and reports' {
        Assert-Opens "$folder/$name.json"
        $stored | Out-String | Should -Match 'Contribution'
    }

    It 'resumes from its half-finished checkpoint' {
        Assert-Resumes "$folder/$name.jsonl" Invoke-CfDecomposition ($options + @{ Model = $model }) $stored
    }
}

Describe 'Version 1.1.0' {
    BeforeAll { $later = & "$PSScriptRoot/ReleasedAnalyses-1.1.0.ps1" }

    Context 'Its analysis <_>' -ForEach $laterNames {
        BeforeAll {
            $command, $options = $later[$_]
            $path = "$folder/1.1.0/$_"
            $stored = Import-CfResult "$path.json"
        }

        It 'gives the same estimates and replicates' {
            $result = & $command @options -Bootstrap 6 -Seed 1
            Assert-Same $result.Estimates $stored.Estimates Estimate, StandardError, MonteCarloError, Lower, Upper
            Assert-Same ($result | Get-CfReplicate) ($stored | Get-CfReplicate) Estimate
            Assert-Same ($result | Get-CfCoefficient) ($stored | Get-CfCoefficient) Estimate, StandardError, Lower
        }

        It 'opens whole, prints and reports' {
            Assert-Opens "$path.json"
            $stored | Out-String | Should -Match "\b$($options.Model.Outcome)\b"
        }

        It 'resumes from its half-finished checkpoint' { Assert-Resumes "$path.jsonl" $command $options $stored }
    }
}
