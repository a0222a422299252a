# Times R's call alone, with the data already in memory: the median of three runs.
# Usage: Rscript reference.R ctree|match FILE. Prints the seconds, then what was timed.
arguments <- commandArgs(trailingOnly = TRUE)
data <- read.csv(arguments[2], stringsAsFactors = TRUE)
covariates <- names(data)[-(1:3)]

if (arguments[1] == "ctree") {
  package <- "partykit"
  sets <- data[data$z == 1, covariates]
  sets$gap <- abs(data$y[data$z == 1] - data$y[data$z == 0])
  call <- function() {
    partykit::ctree(gap ~ ., sets, mincriterion = 0.005, maxdepth = 7, minbucket = 100, minsplit = 200)
  }
  describe <- function(fit) paste(partykit::width(fit), "leaves")
} else {
  package <- "MatchIt"
  call <- function() {
    MatchIt::matchit(reformulate(covariates, "z"), data, link = "linear.logit", ratio = 2, caliper = 0.2)
  }
  describe <- function(fit) paste(nlevels(fit$subclass), "sets")
}

suppressMessages(library(package, character.only = TRUE))
seconds <- numeric(3)
for (run in 1:3) seconds[run] <- system.time(fit <- call())[["elapsed"]]
cat(median(seconds), "\n", package, " ", format(packageVersion(package)), " (", describe(fit), ")\n", sep = "")
