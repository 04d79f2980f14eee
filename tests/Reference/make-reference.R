# Computes the expected values in coefficients.csv and values.csv from the shipped samples, with R alone.
# Run it in this folder. It needs MASS, nnet, splines and survey.
suppressMessages({ library(MASS); library(nnet); library(splines); library(survey) })
sample <- function(name) read.csv(file.path("../../module/samples", name), stringsAsFactors = TRUE)
gss <- sample("gss-fertility.csv")
nhanes <- na.omit(sample("nhanes-cholesterol.csv"))
wages <- sample("psid-panel.csv")
tight <- glm.control(epsilon = 1e-13, maxit = 100)

# Coefficients ----------------------------------------------------------------------------------------------------------
coefficients <- NULL
keep <- function(data, formula, family, link, table, names = rownames(table)) {
  coefficients <<- rbind(coefficients, data.frame(Data = data, Formula = formula, Family = family, Link = link, Term = names, Estimate = table[, 1], StandardError = table[, 2]))
}
fit <- function(formula, family = "Gaussian", link = "Identity") {
  make <- list(Gaussian = gaussian, Binomial = binomial, Poisson = poisson, Gamma = Gamma, InverseGaussian = inverse.gaussian)[[family]]
  model <- glm(as.formula(formula), make(link = if (link == "InverseSquare") "1/mu^2" else tolower(link)), gss, control = tight)
  keep("Fertility", formula, family, link, coef(summary(model)))
}
fit("education ~ lowincome16 * ethnicity + age + I(age^2) + log(siblings + 1)")
fit("education ~ 0 + ethnicity + city16 + ethnicity:age")
fit("education ~ (ethnicity + city16 + age)^2 - city16:age + I(age > 50)")
fit("education ~ ethnicity + ethnicity:factor(year) + sqrt(siblings)")
fit("education ~ ns(age, 4) + poly(siblings, 3) + ns(year, df = 2):city16")
fit("agefirstbirth ~ education + ethnicity", link = "Log")
for (link in c("Logit", "Probit", "Cloglog")) fit("immigrant ~ ethnicity * age + city16", "Binomial", link)
fit("kids ~ education + factor(year) + offset(log(age - 14))", "Poisson", "Log")
fit("siblings ~ ethnicity + age", "Poisson", "Sqrt")
for (link in c("Inverse", "Log", "Identity")) fit("agefirstbirth ~ education + ethnicity", "Gamma", link)
for (link in c("InverseSquare", "Log")) fit("agefirstbirth ~ education + ethnicity", "InverseGaussian", link)

formula <- "siblings ~ lowincome16 + ethnicity + age"
negative <- glm.nb(as.formula(formula), gss, control = glm.control(epsilon = 1e-12, maxit = 100))
keep("Fertility", formula, "NegativeBinomial", "Log", coef(summary(negative)))
for (link in c("Logit", "Probit", "Cloglog")) {
  model <- polr(factor(kids) ~ education + ethnicity, gss, Hess = TRUE, method = sub("logit", "logistic", tolower(link)), control = list(reltol = 1e-15, maxit = 1000, ndeps = rep(1e-5, 10)))
  keep("Fertility", "kids ~ education + ethnicity", "Ordinal", link, coef(summary(model)))
}
model <- multinom(agecat ~ factor(race) + RIAGENDR, sample("nhanes-cholesterol.csv"), reltol = 1e-15, maxit = 1000, trace = FALSE, Hess = TRUE)
keep("Cholesterol", "agecat ~ factor(race) + RIAGENDR", "Multinomial", "Logit", cbind(c(t(coef(model))), sqrt(diag(vcov(model)))), rownames(vcov(model)))
design <- svydesign(~SDMVPSU, strata = ~SDMVSTRA, weights = ~WTMEC2YR, nest = TRUE, data = nhanes)
formula <- "HI_CHOL ~ factor(race) + agecat + RIAGENDR"
survey <- svyglm(as.formula(formula), design, family = quasibinomial, control = tight)
keep("Survey", formula, "Binomial", "Logit", coef(summary(survey)))
write.csv(coefficients, "coefficients.csv", row.names = FALSE)

# Estimates -------------------------------------------------------------------------------------------------------------
values <- NULL
record <- function(case, key, value) values <<- rbind(values, data.frame(Case = case, Key = key, Value = unname(value)))
levels_of <- function(case, natural, counterfactual, groups, weights = rep(1, length(groups))) {
  by_group <- function(y) tapply(y * weights, groups, sum) / tapply(weights, groups, sum)
  record(case, paste("NaturalCourse", levels(factor(groups))), by_group(natural))
  record(case, paste("Counterfactual", levels(factor(groups))), by_group(counterfactual))
}
change <- function(data, ...) { for (name in names(list(...))) data[[name]][] <- list(...)[[name]]; data }
expected <- function(model, data, ...) predict(model, change(data, ...), type = "response")
income <- gss$lowincome16

background <- "lowincome16 + age + siblings"
schooling <- glm(paste("education ~", background), poisson, gss, control = tight)
children <- glm(paste("kids ~ education +", background), poisson, gss, control = tight)
over <- function(mean, outcome = children, shift = 0) Reduce(`+`, lapply(0:80, function(k) dpois(k, mean) * expected(outcome, gss, education = k + shift)))
own <- fitted(schooling)
as_rich <- expected(schooling, gss, lowincome16 = "no")
as_poor <- expected(schooling, gss, lowincome16 = "yes")
natural <- over(own)
levels_of("equalize", natural, over(as_rich), income)
levels_of("to", natural, over(as_poor), income)
levels_of("pooled", natural, (over(as_rich) + over(as_poor)) / 2, income)
levels_of("fraction", natural, 0.3 * over(as_rich) + 0.7 * natural, income)
levels_of("set", natural, expected(children, gss, education = 12), income)
levels_of("shift", natural, ifelse(income == "yes", over(own, shift = 2), natural), income)
levels_of("match mean", natural, ifelse(income == "yes", expected(children, gss, education = as_rich), natural), income)
older <- gss$age >= 45
levels_of("subgroup", natural[older], over(as_rich)[older], income[older])

apart <- function(formula, group) glm(formula, poisson, gss[income == group, ], control = tight)
per_group <- function(from, to) over(predict(apart(education ~ age, from), gss, type = "response"), apart(kids ~ education + age, to))
levels_of("per group", ifelse(income == "yes", per_group("yes", "yes"), per_group("no", "no")), ifelse(income == "yes", per_group("no", "yes"), per_group("no", "no")), income)

donated <- fitted(children)
for (stratum in levels(gss$ethnicity)) {
  shares <- prop.table(table(gss$education[income == "no" & gss$ethnicity == stratum]))
  given <- income == "yes" & gss$ethnicity == stratum
  donated[given] <- Reduce(`+`, lapply(names(shares), function(k) shares[[k]] * expected(children, gss[given, ], education = as.numeric(k))))
}
levels_of("donors", fitted(children), donated, income)

# A binary and then a Gaussian mediator under a log link, where the normal integral has a closed form.
city <- glm(city16 ~ lowincome16 + age, binomial, gss, control = tight)
years <- lm(education ~ lowincome16 + city16 + age, gss)
both <- glm(kids ~ lowincome16 + city16 + education + age, poisson, gss, control = tight)
spread <- tapply(resid(years), income, sd)
poor <- gss[income == "yes", ]
world <- function(data, city_as, years_as) mean(Reduce(`+`, lapply(c("no", "yes"), function(level) {
  chance <- expected(city, data, lowincome16 = city_as)
  centre <- expected(years, data, lowincome16 = years_as, city16 = level)
  (if (level == "yes") chance else 1 - chance) * expected(both, data, city16 = level, education = centre) * exp((coef(both)[["education"]] * spread[[years_as]])^2 / 2)
})))
gap <- function(city_as, years_as) world(poor, city_as, years_as) - world(gss[income == "no", ], "no", "no")
share <- function(city_as, years_as) 1 - gap(city_as, years_as) / gap("yes", "yes")
record("shares", c("Contribution yes", "MediatorContribution yes city16", "MediatorContribution yes education"), c(
  share("no", "no"), (share("no", "yes") + share("no", "no") - share("yes", "no")) / 2, (share("yes", "no") + share("no", "no") - share("no", "yes")) / 2
))

negative_mean <- function(group) Reduce(`+`, lapply(0:400, function(k) dnbinom(k, mu = expected(negative, gss, lowincome16 = group), size = negative$theta) * log(k + 1)))
logged <- lm(education ~ lowincome16 + log(siblings + 1), gss)
base <- expected(logged, gss, siblings = 0)
levels_of("negative binomial", base + coef(logged)[3] * ifelse(income == "yes", negative_mean("yes"), negative_mean("no")), base + coef(logged)[3] * negative_mean("no"), income)

ages <- multinom(agecat ~ factor(race), nhanes, weights = WTMEC2YR / mean(WTMEC2YR), reltol = 1e-15, maxit = 1000, trace = FALSE)
over_ages <- function(data) rowSums(predict(ages, data, type = "probs") * sapply(levels(nhanes$agecat), function(k) as.numeric(expected(survey, nhanes, agecat = k))))
levels_of("survey", over_ages(nhanes), over_ages(change(nhanes, race = 2)), nhanes$race, nhanes$WTMEC2YR)
record("survey errors", paste("Observed", 1:4), SE(svyby(~HI_CHOL, ~race, design, svymean)))
record("survey p", "RIAGENDR", coef(summary(survey))["RIAGENDR", 4])

plain <- glm(kids ~ city16 * immigrant + age, poisson, gss, control = tight)
cover <- function(p) mean(p * expected(plain, gss, city16 = "yes", immigrant = "no") + (1 - p) * expected(plain, gss, city16 = "no", immigrant = "no"))
record("coverage", c("Baseline", "Counterfactual", "Effect"), c(cover(0.25), cover(0.75), cover(0.75) / cover(0.25)))

# Observed summaries, which need no model.
paid <- split(wages$logwage, wages$ethnicity)
observed <- function(name, f) record("distribution", paste(name, names(paid)), sapply(paid, f))
observed("Median", median); observed("Variance", var); observed("StandardDeviation", sd); observed("Quantile 0.9", function(x) quantile(x, 0.9))
observed("Gini", function(x) mean(abs(outer(x, x, "-"))) / (2 * mean(x)))
band <- factor(pmin(gss$age %/% 10, 7))
adults <- gss$age >= 20
rates <- tapply(gss$kids, list(band, income), sum)[-1, ] / tapply(gss$education + 1, list(band, income), sum)[-1, ]
standard <- tapply(gss$education + 1, band, sum)[-1]
record("rates", paste("StandardizedRate", levels(income)), colSums(rates * c(standard)) / sum(standard))
record("rates", paste("TotalFertilityRate", levels(income)), colSums(10 * rates[1:3, ]))
record("rates", paste("AdjustedRiskRatio", levels(income)), c(1, exp(coef(glm(kids ~ income + band + offset(log(education + 1)), poisson, gss, subset = adults, control = tight))[2])))
record("odds", paste("AdjustedOddsRatio", levels(income)), c(1, exp(coef(glm(immigrant ~ income + band, binomial, gss, subset = adults, control = tight))[2])))

decade <- gss$age %/% 10
composition <- prop.table(table(decade, income), 2)
means <- tapply(gss$kids, list(decade, income), mean)
record("Kitagawa", c("Composition", "Rate"), c(sum((composition[, 2] - composition[, 1]) * rowMeans(means)), sum((means[, 2] - means[, 1]) * rowMeans(composition))))
slopes <- sapply(split(gss, income), function(part) coef(lm(kids ~ education + age + ethnicity, part)))
centres <- sapply(split(gss, income), function(part) colMeans(model.matrix(~ education + age + ethnicity, part)))
standards <- list(Reference = slopes[, 1], Group = slopes[, 2], Average = rowMeans(slopes), Pooled = coef(lm(kids ~ education + age + ethnicity + income, gss))[1:4])
record("Oaxaca", names(standards), sapply(standards, function(b) sum((centres[, 2] - centres[, 1]) * b)))
write.csv(values, "values.csv", row.names = FALSE)
