# Appendix 1 of Sudharsanan and Bijlsma's working papers, on 2 million people SIMULATED by its recipe: waist size raises
# both blood pressure and disability, so a method that ignores it credits blood pressure with too much.
param([int] $Seed = 1)
Import-Module "$PSScriptRoot/../../CfDecomp.psd1"

# Ten million random numbers would take minutes in a script.
Add-Type -Namespace ConfoundedMediator -Name Noise -MemberDefinition @'
public static double[] Draw(System.Random random, int count, bool normal)
{
    var values = new double[count];
    for (int i = 0; i < count; i++)
    {
        double u = 1 - random.NextDouble();
        values[i] = normal ? System.Math.Sqrt(-2 * System.Math.Log(u)) * System.Math.Cos(2 * System.Math.PI * random.NextDouble()) : u;
    }
    return values;
}
'@
$random, $size = [Random]::new($Seed), 2000000
$people = [ordered] @{
    row = 1..$size
    z1  = [ConfoundedMediator.Noise]::Draw($random, $size, $true)
    z2  = [ConfoundedMediator.Noise]::Draw($random, $size, $true)
    u   = [ConfoundedMediator.Noise]::Draw($random, $size, $false)
} | ConvertTo-CfData |
    Add-CfColumn group "ifelse(row <= $size / 2, 1, 2)" |
    Add-CfColumn waist 'ifelse(group == 1, 110 + 5 * z1, 100 + 4 * z1)' |
    Add-CfColumn bp '0.35 * waist + ifelse(group == 1, 130 + 5 * z2, 120 + 6 * z2)' |
    Add-CfColumn risk '1 / (1 + exp(3 - 0.00499 * bp - 0.00995 * waist))' |
    Add-CfColumn disabled 'u < risk'

# On drawn outcomes Kitagawa's share is noisy even here, because it uses each group's rates where that group has few people.
foreach ($outcome in 'risk', 'disabled') {
    $total = $people | Invoke-CfKitagawa -Group group -Reference 2 -Outcome $outcome -Factor bp -Width 5 |
        Where-Object { $_.Component -eq 'Composition' -and $_.Term -eq 'Total' }
    [pscustomobject] @{ Method = "Kitagawa decomposition of $outcome"; Percent = 100 * $total.Share }
}

# The last asks another question: it equalizes blood pressure among people of the same waist size.
$models = [ordered] @{
    'Waist ignored'              = 'bp ~ group', 'disabled ~ group + bp'
    'Waist in the outcome model' = 'bp ~ group', 'disabled ~ group + bp + waist'
    'Waist in both models'       = 'bp ~ group + waist', 'disabled ~ group + bp + waist'
}
foreach ($name in $models.Keys) {
    $share = $people | New-CfModel -Group group -Reference 2 -Mediator $models[$name][0] -Outcome $models[$name][1] |
        Invoke-CfDecomposition -Scenario (New-CfScenario -Pooled) -Bootstrap 0 | Get-CfEstimate -Quantity Contribution
    [pscustomobject] @{ Method = $name; Percent = 100 * $share.Estimate }
}
