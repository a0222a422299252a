# Writes adjusted.csv. Run with Rscript in this folder.
# Each row is a subgroup: its p-values for three outcomes, and its adjusted p-value by each method.
set.seed(1)
p <- matrix(signif(runif(120)^rep(c(1, 1, 3, 6), 30), 2), ncol = 3)
q <- data.frame(
  p,
  bh = p.adjust(p[, 1], "BH"),
  storey = ifelse(p[, 1] > 0.5, 1, p.adjust(ifelse(p[, 1] > 0.5, 1, p[, 1]), "BH") * (1 + sum(p[, 1] > 0.5)) / 20),
  bonferroni = p.adjust(apply(p, 1, function(x) min(p.adjust(x, "bonferroni"))), "BH"),
  fisher = p.adjust(pchisq(-2 * rowSums(log(p)), 6, lower.tail = FALSE), "BH"))
write.csv(q, "adjusted.csv", row.names = FALSE, quote = FALSE)
