# Writes random data sets with the leaves that partykit and rpart find, and the p-values of lm.
#   Rscript reference.R FOLDER      the committed cases
#   Rscript reference.R FOLDER N    N cases with random designs and settings
# A file is a table whose header gives each column's kind. An expected column is headed by the
# partitioner and settings that must reproduce it.
suppressMessages({library(partykit); library(rpart)})
options(warn = 2)
args <- commandArgs(TRUE)

covariate <- function(kind, n) switch(kind,
  normal = round(rnorm(n), 4),
  skewed = signif(rlnorm(n, 8, 2), 5),
  whole = round(runif(n, 18, 65)),
  tied = sample(0:4, n, TRUE) / 4,
  binary = factor(sample(c("no", "yes"), n, TRUE, c(0.7, 0.3))),
  rare = as.numeric(seq_len(n) <= 6),
  constant = rep(2.5, n),
  factor = factor(sample(letters[1:5], n, TRUE)),
  uneven = factor(sample(letters[1:12], n, TRUE, 1 / (1:12))),
  many = factor(sample(200, n, TRUE)),
  ordered = factor(sample(6, n, TRUE), levels = 1:6, ordered = TRUE),
  gaps = replace(round(rnorm(n), 4), runif(n) < 0.15, NA),
  unknown = factor(replace(sample(letters[1:4], n, TRUE), runif(n) < 0.15, NA)))

study <- function(n, kinds, signal, response = function(y) round(abs(y), 4)) {
  d <- setNames(data.frame(lapply(kinds, covariate, n)), paste0(kinds, seq_along(kinds)))
  effect <- sapply(d[head(names(d), 3)], function(x) {
    z <- if (is.factor(x) && !is.ordered(x)) rnorm(nlevels(x))[x] else 3 * rank(x) / n - 1.5
    replace(z, is.na(x), 0)
  })
  cbind(y = response(signal * (2 + rowSums(effect) + (effect[, 1] > 0.5)) + rnorm(n)), d)
}

setting <- function(...) paste0(gsub("_", "-", ...names()), "=", c(...), collapse = " ")

# partykit cannot take many levels, and rpart treats missing values otherwise than we do.
leaves <- function(d, bucket, depth, criterion, cp, split = 2 * bucket, prob = 0.01, tries = 2,
                   type = "Bonferroni", defaults = FALSE) {
  shared <- setting(min_bucket = bucket, min_split = split, max_depth = depth)
  found <- list()
  if (max(sapply(d, nlevels)) <= 30) {
    name <- paste("ctree", shared, setting(min_criterion = criterion, min_prob = prob,
                                           split_tries = tries, test_type = type))
    found[[if (defaults) "ctree" else name]] <- ctree(y ~ ., d, control = ctree_control(
      minbucket = bucket, minsplit = split, maxdepth = depth, mincriterion = criterion,
      minprob = prob, splittry = tries, testtype = type, majority = TRUE))$fitted[["(fitted)"]]
  }
  if (!anyNA(d)) {
    found[[if (defaults) "cart" else paste("cart", shared, setting(cp = cp))]] <- rpart(
      y ~ ., d, control = rpart.control(minbucket = bucket, minsplit = split, maxdepth = depth,
                                        cp = cp, xval = 0))$where
  }
  found
}

defaults <- function(d) leaves(d, max(20, ceiling(nrow(d) / 50)), 4, 0.005, 0, defaults = TRUE)

# Row i holds the p-value of covariate i. Missing values get a level, or an indicator, of their own.
p_values <- function(d) {
  d[-1] <- lapply(d[-1], function(x) {
    if (is.factor(x)) addNA(factor(x, ordered = FALSE), ifany = TRUE)
    else if (anyNA(x)) cbind(replace(x, is.na(x), 0), is.na(x)) else x
  })
  list("p-values" = drop1(lm(y ~ ., d), test = "F")[["Pr(>F)"]][-1][seq_len(nrow(d))])
}

at_medians <- function(d, ...) {
  d[-1] <- lapply(d[-1], function(x) {
    if (is.factor(x) && !is.ordered(x)) x else as.numeric(as.numeric(x) > median(as.numeric(x), TRUE))
  })
  with_setting(leaves(d, ...), "median-splits=true")
}

screened <- function(d, largest_p, ...) {
  kept <- which(p_values(d)[[1]] <= largest_p)
  with_setting(leaves(d[c(1, 1 + kept)], ...), setting(screen_p = largest_p))
}

with_setting <- function(found, text) setNames(found, paste(names(found), text))

write_case <- function(name, d, ...) {
  kind <- sapply(d, function(x) if (is.ordered(x)) "ordered" else if (is.factor(x)) "levels" else "number")
  table <- data.frame(c(setNames(d, paste0(kind, ":", names(d))), ...), check.names = FALSE)
  write.csv(table, file.path(args[1], paste0(name, ".csv")), row.names = FALSE, quote = FALSE, na = "")
}

case <- function(name, ..., more = function(d) list()) {
  d <- study(...)
  write_case(name, d, defaults(d), leaves(d, 13, 7, 0.005, 0.002), leaves(d, 7, 30, 0.95, 0.01, 20), more(d))
}

set.seed(1)
mixed <- c("normal", "factor", "ordered", "whole", "binary", "skewed")
if (length(args) == 1) {
  case("numbers", 400, rep("normal", 5), 0.5, more = p_values)
  case("noise", 300, mixed, 0, more = function(d) leaves(d, 10, 6, 0.5, 0, type = "Univariate"))
  case("factors", 400, c("factor", "uneven", "binary", "factor"), 0.5, more = p_values)
  case("ordered", 400, rep("ordered", 4), 0.5, more = function(d) at_medians(d, 10, 6, 0.005, 0))
  case("mixed", 1200, mixed, 0.4, more = function(d) c(p_values(d), at_medians(d, 5, 15, 0.005, 0)))
  case("tied-covariates", 400, c("tied", "whole", "tied", "binary"), 0.5)
  case("tied-response", 500, mixed, 0.4, function(y) round(abs(y)))
  case("binary-response", 500, c("normal", "whole", "normal"), 0.4, function(y) as.numeric(y > 1))
  case("skewed", 400, rep("skewed", 3), 0.6, function(y) signif(exp(y), 5), more = p_values)
  case("small-leaves", 200, rep("normal", 3), 1, more = function(d) leaves(d, 2, 30, 0.05, 0))
  case("underflow", 6000, c("tied", "factor", "ordered"), 30, function(y) round(y, 1))
  case("rare-and-constant", 300, c("rare", "normal", "constant", "whole"), 2,
       more = function(d) c(leaves(d, 10, 5, 0.1, 0, tries = 1), leaves(d, 10, 5, 0.1, 0, tries = 4)))
  case("uneven-levels", 300, c("uneven", "uneven"), 1,
       more = function(d) c(leaves(d, 60, 3, 0.005, 0), leaves(d, 5, 4, 0.005, 0, prob = 0.4)))
  case("missing", 500, c("gaps", "unknown", "normal", "gaps"), 0.6, more = p_values)
  case("many-levels", 1000, c("many", "normal"), 1, more = p_values)
  case("screening", 400, c(mixed, rep("normal", 7)), 0.3, more = function(d) screened(d, 0.6, 13, 7, 0.005, 0))
} else for (i in seq_len(as.integer(args[2]))) {
  kinds <- c(mixed, "normal", "tied", "uneven", "rare", if (i %% 4 == 0) c("gaps", "unknown"))
  d <- study(sample(c(100, 300, 1000, 3000), 1), sample(kinds, sample(2:8, 1), TRUE), sample(c(0, 0.3, 1, 20), 1))
  write_case(paste0("random-", i), d, defaults(d), leaves(d, sample(c(5, 7, 13, 30), 1), sample(3:8, 1),
    sample(c(0.005, 0.05, 0.5, 0.95), 1), sample(c(0, 0.001, 0.01), 1)))
}
