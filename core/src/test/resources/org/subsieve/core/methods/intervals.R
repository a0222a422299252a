# Writes intervals.csv: alpha, the two ends, the estimate, then the differences. Run with Rscript in this folder.
set.seed(1)
lines <- mapply(function(n, alpha) {
  d <- round(rt(n, 3) + 0.5, 7)
  test <- wilcox.test(d, conf.int = TRUE, conf.level = 1 - alpha, exact = TRUE)
  paste(c(alpha, sprintf("%.9f", c(test$conf.int, test$estimate)), sprintf("%.7f", d)), collapse = ",")
}, c(5, 8, 13, 30, 49, 120, 200), c(.1, .05, .2, .01, .1, .05, .1))
writeLines(lines, "intervals.csv")
