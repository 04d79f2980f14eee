# The benchmark's analyses, each as parameters for Invoke-CfDecomposition.
Import-Module "$PSScriptRoot/../../CfDecomp.psd1"
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
$PSDefaultParameterValues['Invoke-CfDecomposition:WarningAction'] = 'Ignore'

function New-ExampleWorkload([string] $Path, [string] $Summary) {
    @{ Seed = 1; Summary = $Summary; Model = Import-CfData $Path | New-CfModel -Group SES -Mediator 'med.gauss ~ SES + age' -Outcome 'out.gauss ~ SES + med.gauss + med.binom + age' }
}

function New-ChildrenWorkload {
    $background = 'lowincome16 + age + siblings + ethnicity + city16'
    @{ Seed = 1; Model = Get-CfSampleData Fertility | New-CfModel -Group lowincome16 -Mediator "education ~ $background" -Outcome "kids ~ education + $background" -Family @{ education = 'Poisson'; kids = 'Poisson' } }
}

function New-CohortWorkload([object] $Data = (Get-CfSampleData Cohort)) {
    $bands, $background = @{ Age = 'age'; From = 50; To = 90; By = 5 }, 'sex * age + educ + rural + marital + alcohol'
    @{
        Seed    = 1
        Summary = (New-CfSummary -LifeExpectancy @bands), (New-CfSummary -AdjustedRiskRatio @bands)
        Model   = $Data | New-CfModel -Group sex -Id id -Mediator "smoker ~ $background" -Outcome "died ~ sex * smoker + age:smoker + $background"
    }
}

function New-PanelWorkload {
    $formulas = @{
        Covariate = 'union ~ ethnicity + lag(union) + lag(occupation)'
        Mediator  = 'occupation ~ ethnicity + lag(occupation) + union + lag(logwage)'
        Outcome   = 'logwage ~ ethnicity + gender + lag(logwage) + occupation + union + factor(year)'
    }
    @{ Seed = 1; Model = Get-CfSampleData Wages | New-CfModel -Group ethnicity -Reference other -Id id -Time year @formulas }
}

function New-RegisterWorkload([object] $Data) {
    @{ Seed = 1; Model = $Data | New-CfModel -Group sex -Mediator 'smoker ~ sex + age + income + bmi' -Outcome 'died ~ sex + smoker + age + income + bmi' }
}

# Six habits, made of the register's digits, each of which may depend on those before it.
function New-SixMediatorWorkload([object] $Data) {
    $terms = 'sex + age + income + bmi'
    $mediators = foreach ($k in 1..6) {
        $Data = $Data | Add-CfColumn "habit$k" "ifelse((age * 7919 * $k + years * 104729) %% 1 < 0.25 + 0.1 * (sex == 'm') + 0.2 * smoker, 1, 0)"
        "habit$k ~ $terms"
        $terms += " + habit$k"
    }
    @{ Seed = 1; Model = $Data | New-CfModel -Group sex -Mediator $mediators -Outcome "died ~ $terms" }
}

# The analyses that cfdecomp can do too; those of its own example only if the file is given.
function Get-PaperWorkload([string] $Example) {
    $workloads = [ordered] @{}
    if ($Example) { $workloads.mean, $workloads.median = 'Mean', 'Median' | ForEach-Object { New-ExampleWorkload $Example $_ } }
    $workloads.children, $workloads.cohort = (New-ChildrenWorkload), (New-CohortWorkload)
    $workloads
}

# A workload by exact integration, where that is its default, and with 50 draws.
function Get-Way([hashtable] $Workload) {
    $ways = [ordered] @{}
    if ('Exact' -in (Invoke-CfDecomposition @Workload -Bootstrap 0).Methods.Values) { $ways.Exact = $Workload }
    $ways['Monte Carlo'] = $Workload + @{ MonteCarlo = 50 }
    $ways
}

function New-RobustWorkload([object] $Data) {
    @{
        Seed          = 1
        ThrottleLimit = 1
        Estimator     = 'DoublyRobust'
        Scenario      = New-CfScenario -Set @{ treatment = 1 }
        Model         = $Data | New-CfModel -Group category -Mediator 'treatment ~ category + confounder' -Outcome 'outcome ~ category * treatment + confounder'
    }
}

# Four draws for each of the 2,500 people are the 10,000 that gfoRmula simulates.
function New-CompetingWorkload([object] $Data) {
    $past = 'lag(A) + lag(cummean(L1)) + lag(cummean(L2)) + L3 + factor(t0)'
    $risk = 'A + L1 + L2 + lag(A) + lag(L1) + lag(L2) + L3 + factor(t0)'
    @{
        Seed          = 1
        ThrottleLimit = 1
        MonteCarlo    = 4
        Scenario      = (New-CfScenario -Set @{ A = 0 }), (New-CfScenario -Set @{ A = 1 })
        Model         = $Data | New-CfModel -Id id -Time t0 -Survival -Covariate "L1 ~ $past", "L2 ~ L1 + $past" `
            -Mediator "A ~ L1 + L2 + $past" -Competing "D ~ $risk" -Outcome "Y ~ $risk"
    }
}

function New-PersonMonthWorkload([object] $Data) {
    @{
        Seed    = 1
        Summary = New-CfSummary -LifeExpectancy -Age age -Exposure exposure -From 50 -To 85 -By 5
        Model   = $Data | ConvertTo-CfPersonTime -Id id -EntryAge age -FollowUp years -Event died -Step Month |
            New-CfModel -Group sex -Id id -Mediator 'smoker ~ sex * age + I(income > 0)' -Outcome 'died ~ sex * smoker + age + I(income > 0) + offset(log(exposure))' -Family @{ died = 'Poisson' }
    }
}

# Writes simulated people with three continuous covariates and up to six years of follow-up, and returns the path.
function Write-Register([string] $Folder, [int] $Count) {
    Add-Type -Namespace Benchmark -Name Register -MemberDefinition @'
public static void Write(string path, int count)
{
    var random = new Random(1);
    using var file = new System.IO.StreamWriter(path);
    file.WriteLine("id,sex,age,income,bmi,smoker,years,died");
    for (int id = 1; id <= count; id++)
    {
        int male = random.Next(2);
        double age = 50 + 40 * random.NextDouble(), income = 4 * random.NextDouble() - 2, bmi = 18 + 16 * random.NextDouble();
        int smoker = random.NextDouble() < 1 / (1 + Math.Exp(1 - male + 0.2 * income)) ? 1 : 0;
        double death = 0.001 - Math.Log(1 - random.NextDouble()) / Math.Exp(-10.5 + 0.09 * age + 0.5 * smoker + 0.3 * male);
        file.WriteLine(FormattableString.Invariant($"{id},{"fm"[male]},{age:F4},{income:F4},{bmi:F2},{smoker},{Math.Min(6, death):F4},{(death < 6 ? 1 : 0)}"));
    }
}
'@
    [Benchmark.Register]::Write("$Folder/register-$Count.csv", $Count)
    "$Folder/register-$Count.csv"
}
