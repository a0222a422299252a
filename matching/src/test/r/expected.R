# Writes the tests' data and what MatchIt 4.5.1 makes of it. From the module's folder:
#   Rscript src/test/r/expected.R
library(MatchIt)
set.seed(1)
folder <- "src/test/resources/org/subsieve/matching"
save <- function(table, name) {
  write.csv(table, file.path(folder, paste0(name, ".csv")), row.names = FALSE, quote = FALSE, na = "")
}

simulate <- function(n, intercept) {
  d <- data.frame(
    age = round(rnorm(n, 45, 12), 3), income = round(rlnorm(n, 10, 0.6), 2),
    dose = round(runif(n), 4), female = rbinom(n, 1, 0.5), visits = sample(1:2, n, TRUE),
    region = sample(c("east", "north", "west"), n, TRUE), site = sample(c("a", "b"), n, TRUE)
  )
  logit <- with(d, intercept + (age - 45) / 15 + log(income) - 10 + female / 2 - (region == "west"))
  cbind(z = rbinom(n, 1, plogis(logit)), d)
}
studies <- list(ample = simulate(160, -1.9), tight = simulate(120, -0.7), scarce = simulate(90, 0.7))
for (name in names(studies)) save(studies[[name]], name)

model <- z ~ age + income + dose + female + visits + region
cases <- expand.grid(
  study = names(studies), algorithm = c("nearest", "mahalanobis"), ratio = 1:3,
  scale = c("none", "logit", "probability"), exact = c("none", "female site"),
  stringsAsFactors = FALSE
)

# In Debian's build of 4.5.1, the shortcut for propensity scores truncates differences to whole
# numbers: for a treated unit at 0.5 it prefers a control at 0.1 to one at 0.51. Naming the score as
# the only Mahalanobis variable gets MatchIt's general search instead. For pairs, the shortcut on
# scores times 1e8 must agree with it; at higher ratios the shortcut sometimes differs even so.
run <- function(case) {
  data <- studies[[case$study]]
  fit <- function(...) {
    suppressWarnings(matchit(
      model, data, ratio = case$ratio, caliper = if (case$scale != "none") 0.25,
      exact = if (case$exact != "none") ~ female + site, ...
    ))
  }
  link <- if (case$scale == "logit") "linear.logit" else "logit"
  if (case$algorithm == "mahalanobis") return(fit(link = link, mahvars = model[-2]))
  data$score <- fit(link = link)$distance
  nearest <- fit(link = link, mahvars = ~ score)
  if (case$ratio == 1) {
    stopifnot(identical(nearest$match.matrix, fit(distance = data$score * 1e8)$match.matrix))
  }
  nearest
}
fits <- lapply(seq_len(nrow(cases)), function(i) run(cases[i, ]))
spaced <- function(x) paste(x, collapse = " ")
sets <- function(fit) spaced(ifelse(is.na(fit$subclass), 0, as.integer(fit$subclass)))
save(cbind(cases, sets = sapply(fits, sets)), "matchit-sets")

details <- function(fit) {
  balance <- summary(fit)
  terms <- setdiff(rownames(balance$sum.all), c("distance", "score"))
  data.frame(
    sets = sets(fit), distance = spaced(signif(as.numeric(fit$distance), 12)),
    weights = spaced(signif(fit$weights, 12)), terms = spaced(terms),
    before = spaced(signif(balance$sum.all[terms, "Std. Mean Diff."], 12)),
    after = spaced(signif(balance$sum.matched[terms, "Std. Mean Diff."], 12))
  )
}
chosen <- with(cases, which(algorithm == "nearest" & ratio == 3 & study != "scarce" &
  (scale == "logit") == (exact != "none")))
save(cbind(cases[chosen, ], do.call(rbind, lapply(fits[chosen], details))), "matchit-details")

# Exact matching, with two terms that do not vary among the treated.
strata <- studies$ample[c("z", "female", "visits", "region")]
strata$region[which(strata$z == 0)[1:4]] <- "south"
strata$visits[strata$z == 1] <- 2
save(strata, "strata")
save(details(matchit(z ~ female + visits + region, strata, method = "exact")), "matchit-exact")
