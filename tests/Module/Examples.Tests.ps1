# Everything that the module and its manual offer to be run.
BeforeDiscovery { Import-Module "$PSScriptRoot/../../CfDecomp.psd1" }
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $ErrorActionPreference = 'Stop'
    function Get-Share([object[]] $Result) { ($Result | Get-CfEstimate -Quantity Contribution).Estimate }
}
AfterAll { Set-Location $Root }

Describe 'Help' {
    It '<_> describes itself and each parameter, and its examples run' -ForEach (Get-Command -Module CfDecomp).Name {
        $help = Get-Help $_ -Full
        $help.description.Text | Should -Not -BeNullOrEmpty
        (Get-Command $_).Parameters.Keys.Where({ $_ -notin [Management.Automation.Cmdlet]::CommonParameters }).ForEach({
                $name = $_
                $help.parameters.parameter.Where({ $_.name -eq $name }).description.Text | Should -Not -BeNullOrEmpty -Because $name
            })
        @($help.examples.example).Count | Should -BeGreaterThan 0
        $help.examples.example | ForEach-Object { $null = & ([scriptblock]::Create($_.code)) 4> $null | Out-String }
    }

    It 'has the about topic' { Get-Help about_CfDecomp | Out-String | Should -Match 'Invoke-CfDecomposition' }
}

Describe 'The manual' {
    # A page's powershell blocks run in order, and a text block after one must be in what that one prints.
    It 'runs <_> and prints what it shows' -ForEach @('README.md', 'docs/reference/about_CfDecomp.md' + (Get-ChildItem "$PSScriptRoot/../../docs/*.md" | Select-String '```powershell' -List).ForEach({ "docs/$($_.Filename)" })) {
        $blocks = [regex]::Matches((Get-Content "$Root/$_" -Raw), '(?s)```powershell\n(.*?)```(?:\s*```text\n(.*?)```)?')
        $blocks.Count | Should -BeGreaterThan 0
        foreach ($block in $blocks) {
            $printed = . ([scriptblock]::Create($block.Groups[1].Value.Replace('./CfDecomp.psd1', "'$Root/CfDecomp.psd1'"))) | Out-String -Width 80
            ($printed -replace '\s+', ' ').Contains(($block.Groups[2].Value.Trim() -replace '\s+', ' ')) | Should -BeTrue -Because "it printed $printed"
        }
    }

    It 'links only to pages that exist' {
        $links = Get-ChildItem "$Root/README.md", "$Root/docs" -Recurse -Filter *.md | Select-String '\]\((?!http)([^)#]+)' -AllMatches |
            ForEach-Object { $folder = Split-Path $_.Path; $_.Matches.ForEach({ Join-Path $folder $_.Groups[1].Value }) }
        $links.Count | Should -BeGreaterThan 30
        $links.Where({ -not (Test-Path -LiteralPath $_) }) | Should -BeNullOrEmpty
    }
}

Describe 'Example scripts' {
    It 'smoking and mortality' {
        $result = & "$Root/module/examples/SmokingAndMortality.ps1" -Bootstrap 50
        $result | Out-String | Should -Match 'simulated rows'
        (Get-Share $result).Where({ $_ -gt 0 -and $_ -lt 0.5 }) | Should -HaveCount 2
    }

    It 'schooling and fertility' {
        $shares = Get-Share (& "$Root/module/examples/SchoolingAndFertility.ps1" -Bootstrap 10 -Outcome Children, Childless, FirstBirth, CohortFertility)
        $shares | Should -HaveCount 4

        # R's glm, summed over the Poisson mediator.
        Assert-Close $shares[0] 0.23354 1e-5 Children
        Assert-Close $shares[1] 0.26123 1e-5 Childless
    }

    It 'stroke and disability' {
        (Get-Share (& "$Root/module/examples/StrokeAndDisability.ps1" -Bootstrap 10 6> $null)).Where({ $_ -gt 0 -and $_ -lt 0.25 }) | Should -HaveCount 4
    }

    It 'occupation and wages' {
        (& "$Root/module/examples/OccupationAndWages.ps1" -Bootstrap 10 | Get-CfEstimate -Quantity Contribution).Time | Should -Be (1976..1982)
    }

    # Drawn outcomes give the last three figures sampling error. Kitagawa's on drawn outcomes has so much that only R's
    # value on the same people can test it.
    It 'Appendix 1 of the working papers' {
        $percent = (& "$Root/module/examples/ConfoundedMediator.ps1").Percent
        Assert-Close $percent[0] 55.5 0.5 'Kitagawa on the true risks'
        Assert-Close $percent[1] 43.299 0.01 'Kitagawa on drawn outcomes'
        Assert-Close $percent[2] 58 4 'Waist ignored'
        Assert-Close $percent[3] 40 4 'Waist in the outcome model'
        Assert-Close $percent[4] 30 4 'Waist in both models'
    }
}
