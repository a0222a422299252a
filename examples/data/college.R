# Writes college.csv.gz. Run it in this folder: Rscript college.R
#
# Data: the US Census Bureau's Current Population Survey of March 1988, as sampled by
# H. J. Bierens and D. Ginther (2001), "Integrated conditional moment testing of quantile
# regression models", Empirical Economics 26, 307-324, and distributed as CPS1988 in the
# R package AER (C. Kleiber and A. Zeileis).
data("CPS1988", package = "AER")
men <- subset(CPS1988, education == 12 | education >= 16)
men$college <- as.integer(men$education >= 16)
stopifnot(sum(men$college) == 7019, sum(!men$college) == 10549)
columns <- c("college", "wage", "experience", "ethnicity", "smsa", "region", "parttime")
write.csv(men[columns], gzfile("college.csv.gz", compression = 9), row.names = FALSE, quote = FALSE)
