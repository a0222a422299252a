# Writes signed-rank.csv: p-value, then the differences. Run with Rscript in this folder.
set.seed(1)
line <- function(p, d) paste(c(sprintf("%.17g", p), d), collapse = ",")
untied <- mapply(function(n, share) {
  d <- sample(n) * ifelse(runif(n) < share, 1, -1)
  line(wilcox.test(d, alternative = "greater", exact = TRUE)$p.value, d)
}, c(1, 5, 12, 30, 49, 120, 200, 200), c(1, .7, .3, .7, .5, .6, .55, .9))
writeLines(untied, "signed-rank.csv")
