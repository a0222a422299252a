"""Calls Subsieve on a file. Run it from the repository's root."""

import csv
import subprocess
import tempfile
from pathlib import Path

with tempfile.TemporaryDirectory() as out:
    subprocess.run(
        ["./subsieve", "analyze", "examples/data/college.csv.gz",
         "--treatment", "college", "--outcome", "wage",
         "--match", "--exact", "ethnicity,smsa,region,parttime", "--caliper", "0.02",
         "--gamma", "1,2,4", "--out", out, "--quiet"],
        check=True,
        stdout=subprocess.DEVNULL,
    )
    with Path(out, "subgroups.csv").open(encoding="utf-8", newline="") as file:
        subgroups = list(csv.DictReader(file))

for row in subgroups:
    if float(row["gamma"]) == 4 and row["selected"] == "true":
        print(f"{float(row['estimate']):.0f} dollars a week: {row['rule']}")
