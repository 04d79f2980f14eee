# Times the R package cfdecomp on one of the benchmark's workloads, and prints the seconds that 1,000 replicates would take.
# Usage: Rscript cfdecomp.R folder [name], where the folder holds fertility.csv and cohort.csv. It writes example.csv there.
library(cfdecomp)
folder <- commandArgs(trailingOnly = TRUE)[1]
wanted <- commandArgs(trailingOnly = TRUE)[2]
read <- function(name) read.csv(file.path(folder, name), stringsAsFactors = TRUE)
write.csv(cfd.example.data, file.path(folder, "example.csv"), row.names = FALSE)

# A short run warms up, and its time, which includes the first fits, is taken off the long one.
report <- function(name, replicates, run) {
  if (!identical(name, wanted)) return(invisible())
  run(2)
  seconds <- function(size) system.time(run(size))[["elapsed"]]
  short <- seconds(2)
  cat(1000 * (seconds(replicates + 2) - short) / replicates, "\n")
}

example <- list(
  formula.y = out.gauss ~ SES + med.gauss + med.binom + age, formula.m = med.gauss ~ SES + age,
  mediator = "med.gauss", group = "SES", data = cfd.example.data, family.y = "gaussian", family.m = "gaussian", mc.size = 50
)
report("mean", 40, function(size) do.call(cfd.mean, c(example, bs.size = size)))
report("median", 40, function(size) do.call(cfd.quantile, c(example, bs.size = size, probs = 0.5)))

fertility <- read("fertility.csv")
report("children", 20, function(size) cfd.mean(
  formula.y = kids ~ lowincome16 + education + age + siblings + ethnicity + city16,
  formula.m = education ~ lowincome16 + age + siblings + ethnicity + city16,
  mediator = "education", group = "lowincome16", data = fertility, family.y = "poisson", family.m = "poisson", bs.size = size, mc.size = 50
))

# Both summaries come from the 18 cells of sex by age band, so that R spends its time in cfdecomp and not here.
cohort <- read("cohort.csv")
cohort$cell <- as.integer(pmin((cohort$age - 50) %/% 5, 8) + 1 + 9 * (cohort$sex == "male"))
cells <- model.matrix(~ factor(rep(0:1, each = 9)) + factor(rep(1:9, 2)))
expectancy <- function(rate) {
  q <- 5 * rate[1:8] / (1 + 2.5 * rate[1:8])
  alive <- cumprod(c(1, 1 - q))
  sum(2.5 * (alive[1:8] + alive[2:9])) + alive[9] / rate[9]
}
summarize <- function(rows) {
  deaths <- tabulate(rows$cell[rows$pred_y == 1], 18)
  years <- tabulate(rows$cell, 18)
  ratio <- exp(glm.fit(cells, deaths, offset = log(years), family = poisson())$coefficients[2])
  c(expectancy((deaths / years)[1:9]), expectancy((deaths / years)[10:18]), ratio)
}
report("cohort", 4, function(size) cfd.FUN(
  formula.y = died ~ sex * smoker + sex * age + age:smoker + educ + rural + marital + alcohol,
  formula.m = smoker ~ sex * age + educ + rural + marital + alcohol,
  mediator = "smoker", group = "sex", data = cohort, family.y = "binomial", family.m = "binomial", bs.size = size, mc.size = 50,
  FUN.y = summarize, cluster.sample = TRUE, cluster.name = "id", cluster.mrows = TRUE
))
