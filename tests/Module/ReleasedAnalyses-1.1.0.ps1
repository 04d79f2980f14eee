# The analyses behind Fixtures/released/1.1.0, each as a cmdlet and its parameters. Never change one.
$women = Get-CfSampleData Fertility | Select-CfData 'year >= 1998' | Add-CfColumn college 'education > 12' |
    Add-CfColumn spending 'kids * (1 + siblings %% 4) / 3' | Add-CfColumn share '(education + 1) / 22' |
    Add-CfColumn district 'factor(row_number() %% 40)' | Add-CfColumn teen 'ifelse(is.na(agefirstbirth) | agefirstbirth > 19, 1, 2)'
$poor = @{ Group = 'lowincome16'; Reference = 'no'; WarningAction = 'Ignore' }
$college = @{ Mediator = 'college ~ lowincome16 + age'; Outcome = 'kids ~ lowincome16 * college + age + siblings' }
$schooling = @{ Mediator = 'education ~ lowincome16 + age'; Outcome = 'kids ~ lowincome16 + education + age' }
$weighted = $women | New-CfModel @poor @college -Propensity 'college ~ lowincome16 + age + siblings'
$imputed = $women | Select-CfData -Column kids, age, education, lowincome16 |
    Add-CfColumn education 'ifelse(kids > 2 & row_number() %% 2 == 0, NA, education)' -Force |
    New-CfImputation -Group lowincome16 -Count 2 -Seed 1

$digits, $habits = $women, (1..9).ForEach({ "h$_" })
1..9 | ForEach-Object { $digits = $digits | Add-CfColumn "h$_" "(age + siblings * $_ + education) %% ($_ + 2) == 0" }

$cohort, $bands = (Get-CfSampleData Cohort -Count 1500 -Seed 1), @{ Age = 'age'; From = 50; To = 80; By = 10 }
$cells = $cohort | Add-CfColumn age '50 + 10 * floor((pmin(age, 89) - 50) / 10)' -Force | Group-CfData sex, age, smoker @{ deaths = 'sum(died)'; years = 'n()' }
$lives = @{
    Data = Get-CfSampleData Aging | Select-CfData 'id %% 4 == 0'; Group = 'education'; Reference = 'high'; Id = 'id'; Time = 'year'
    Advance = 'age'; Survival = $true; Absorbing = 'disabled'; WarningAction = 'Ignore'
    Covariate = 'disabled ~ education + age + lag(cumsum(smoker))'; Mediator = 'smoker ~ education + lag(smoker) + disabled'
}
$risk = 'education + age + smoker + disabled'

[ordered] @{
    'weighting'      = 'Invoke-CfDecomposition', @{ Model = $weighted; Estimator = 'Weighting'; Summary = 'Mean', 'Median' }
    'doubly-robust'  = 'Invoke-CfDecomposition', @{ Model = $weighted; Estimator = 'DoublyRobust' }
    'ridge'          = 'Invoke-CfDecomposition', @{ Model = $weighted; Estimator = 'DoublyRobust'; Learner = 'Ridge'; Fold = 2 }
    'standardized'   = 'Invoke-CfDecomposition', @{ Model = $women | New-CfModel @poor @college -Standardize 'age' }
    'sensitivity'    = 'Invoke-CfSensitivity', @{ Model = $women | New-CfModel @poor @schooling; MediatorEffect = 0, 1; OutcomeEffect = -0.3 }
    'imputed'        = 'Invoke-CfDecomposition', @{ Model = $imputed | New-CfModel @poor @schooling }
    'many-levels'    = 'Invoke-CfDecomposition', @{ Model = $women | New-CfModel @poor -Mediator 'college ~ lowincome16 + district' -Outcome 'kids ~ lowincome16 + college + district' -Family @{ kids = 'Poisson' } }
    'count'          = 'Invoke-CfDecomposition', @{ Model = $women | New-CfModel @poor @schooling -Family @{ education = 'Poisson'; kids = 'NegativeBinomial' } }
    'two-part-beta'  = 'Invoke-CfDecomposition', @{
        Model      = $women | New-CfModel @poor -Mediator 'share ~ lowincome16' -Outcome 'spending ~ lowincome16 + share + age' -Family @{ share = 'Beta'; spending = 'TwoPartGamma' }
        MonteCarlo = 3; Summary = 'Mean', 'Gini'
    }
    'binary-shares'  = 'Invoke-CfDecomposition', @{
        Model      = $women | New-CfModel @poor -Mediator 'city16 ~ lowincome16', 'teen ~ lowincome16 + city16', 'college ~ lowincome16 + teen + age' `
            -Outcome 'kids ~ lowincome16 + city16 + teen * college + age' -Family @{ teen = 'Binomial'; kids = 'Poisson' }
        ByMediator = $true; Scenario = New-CfScenario -Fraction 0.5
    }
    'sampled-orders' = 'Invoke-CfDecomposition', @{
        Model      = $digits | New-CfModel @poor -Mediator $habits.ForEach({ "$_ ~ lowincome16" }) -Outcome "kids ~ lowincome16 + $($habits -join ' + ')"
        ByMediator = $true; MonteCarlo = 2
    }
    'survivors'      = 'Invoke-CfDecomposition', @{
        Model   = $cohort | New-CfModel -Group sex -Id id -Mediator 'smoker ~ sex' -Outcome 'died ~ sex + smoker + age' -Survivorship Simulated
        Summary = (New-CfSummary -LifeExpectancy @bands), (New-CfSummary -LifeDisparity @bands)
    }
    'cells'          = 'Invoke-CfDecomposition', @{
        Model   = $cells | New-CfModel -Group sex -PersonYears years -Mediator 'smoker ~ sex + age' -Outcome 'deaths ~ sex + smoker + age'
        Summary = New-CfSummary -LifeExpectancy @bands
    }
    'healthy-years'  = 'Invoke-CfDecomposition', @{
        Model      = New-CfModel @lives -Outcome "died ~ $risk"
        MonteCarlo = 2; Summary = New-CfSummary -TimeLived -Where 'disabled == 0'
    }
    'competing'      = 'Invoke-CfGComputation', @{
        Model      = New-CfModel @lives -Outcome "cancer ~ $risk" -Competing "othercause ~ $risk"
        MonteCarlo = 2; Scenario = New-CfScenario -Name Quit -Set @{ smoker = 0 } -When 'year > 0 & lag(smoker) == 1'
    }
}
