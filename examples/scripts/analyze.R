# Calls Subsieve on a data frame. Run it from the repository's root.
men <- read.csv("examples/data/college.csv.gz")

data <- tempfile(fileext = ".csv")
out <- tempfile()
write.csv(men, data, row.names = FALSE)
status <- system2("./subsieve", shQuote(c(
  "analyze", data, "--treatment", "college", "--outcome", "wage",
  "--match", "--exact", "ethnicity,smsa,region,parttime", "--caliper", "0.02",
  "--gamma", "1,2,4", "--out", out, "--quiet"
)), stdout = FALSE)
stopifnot(status == 0)

subgroups <- read.csv(file.path(out, "subgroups.csv"), encoding = "UTF-8")
robust <- subset(subgroups, gamma == 4 & as.logical(selected))
writeLines(sprintf("%.0f dollars a week: %s", robust$estimate, robust$rule), useBytes = TRUE)
