# Writes the io module's fixtures from invented data. Run it from the io folder:
#   Rscript src/test/r/make-fixtures.R
# Made with haven 2.5.1, openxlsx 4.2.5.2 and MatchIt 4.5.1.
library(haven)
library(openxlsx)
library(MatchIt)
setwd("src/test/resources/org/subsieve/io")
set.seed(1)

# One study in every format.
n <- 36
study <- data.frame(
  mset = rep(1:12, each = 3),
  smoker = rep(c(1L, 0L, 0L), 12),
  wage = round(rnorm(n, 0, 10), 2),
  age = sample(20:70, n, TRUE),
  female = rbinom(n, 1, 0.5),
  bmi = replace(round(rnorm(n, 26, 4), 1), c(5, 17), NA),
  town = factor(sample(c("Zürich", "Genève", "Bern, BE"), n, TRUE), c("Zürich", "Genève", "Bern, BE")),
  seen = as.Date("2020-02-27") + sample(0:3, n, TRUE)
)
write.csv(study, "study.csv", row.names = FALSE)
write.csv(study, "study-row-names.csv")
write.csv2(study, "study-csv2.csv", fileEncoding = "windows-1252")
write.table(study, "study-table.txt")
write.xlsx(study, "study.xlsx")
write_sas(transform(study, town = as.character(town)), "study.sas7bdat")
for (version in c(8, 10, 12, 13, 14, 15)) {
  format <- c("8" = 113, "10" = 114, "12" = 115, "13" = 117, "14" = 118, "15" = 119)
  write_dta(study, paste0("study-", format[[as.character(version)]], ".dta"), version)
}

# Workbooks as people keep them.
book <- createWorkbook()
for (sheet in c("Notes", "Data", "Other")) addWorksheet(book, sheet)
writeData(book, "Notes", c("Read me", "The data are on the next sheet."))
writeData(book, "Data", "Table 1. Matched sets")
writeData(book, "Data", transform(study, smoker = smoker == 1), startRow = 3, startCol = 2, keepNA = TRUE)
writeData(book, "Other", data.frame(a = 1:2, b = 3:4))
saveWorkbook(book, "sheets.xlsx", overwrite = TRUE)
write.xlsx(list(Early = study[1:18, ], Late = study[19:36, ]), "twins.xlsx")
book <- buildWorkbook(study)
writeFormula(book, 1, "1+2", startCol = 3, startRow = 4)
saveWorkbook(book, "uncalculated.xlsx", overwrite = TRUE)

# Stata's labels, missing codes and long strings.
coded <- data.frame(
  mset = rep(1:3, each = 2),
  smoker = labelled(rep(c(1L, 0L), 3), c(Never = 0L, Smoker = 1L)),
  wage = c(1.5, -2, 1 / 3, 4, 5, 6),
  income = labelled(c(10, tagged_na("a"), 99, NA, 30, 40), c(Refused = 99, Unsure = tagged_na("a"))),
  health = labelled(c(3L, 1L, 2L, 2L, 1L, 3L), c(poor = 1L, fair = 2L, good = 3L)),
  story = c(strrep("long ", 500), "short", "", "short", "é", "short")
)
write_dta(coded, "coded-117.dta", 13)
write_dta(coded, "coded-118.dta", 14)

# MatchIt's own output.
people <- data.frame(age = round(rnorm(60, 45, 10), 1), score = round(rnorm(60), 3))
people$smoker <- rbinom(60, 1, plogis(-1 + people$score))
people$wage <- round(people$smoker + rnorm(60), 3)
once <- matchit(smoker ~ age + score, people, caliper = 0.5)
again <- matchit(smoker ~ age + score, people, replace = TRUE)
write.csv(match.data(once), "match-data.csv")
write.csv(match.data(once, drop.unmatched = FALSE), "match-data-all.csv")
write.csv(get_matches(once), "get-matches.csv", row.names = FALSE)
write.csv(get_matches(again), "get-matches-replaced.csv", row.names = FALSE)
write.csv(match.data(again), "match-data-replaced.csv")
print(summary(once)$nn)
