#!/usr/bin/env python3
"""Counts each method's selections on six real studies, and how far they move with the seed.

Usage: benchmarks/real_studies.py FOLDER, where FOLDER holds the files named below.
"""
import csv
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
METHODS = ["graded", "bh", "storey", "np"]
SEEDS = range(1, 21)
STABILITY_SEEDS = 100
FACTORS = "ethnicity,smsa,region,parttime"
STUDIES = {
    "mercury.csv": "--treatment fish --outcome methylmercury",
    "homocysteine.csv": "--treatment z --outcome homocysteine",
    "binge.csv": "--treatment z --outcome bpDiastolic"
    " --covariates age,female,educationf,bmi,waisthip,vigor,smokenowf,bpRX",
    "periodontal.csv": "--treatment z --outcome pcteither",
    "nhefs.csv": "--treatment qsmk --outcome wt82_71 --match"
    " --covariates sex,age,race,education,smokeintensity,smokeyrs,exercise,active,wt71,income",
    ROOT / "examples/data/college.csv.gz": "--treatment college --outcome wage --match"
    f" --covariates experience,{FACTORS} --exact {FACTORS} --caliper 0.02",
}


def verdicts(file: Path, options: str) -> list[dict[str, str]]:
    with tempfile.TemporaryDirectory() as out:
        command = [ROOT / "subsieve", "analyze", file, "--method", ",".join(METHODS), "--out", out]
        run = subprocess.run(command + options.split(), capture_output=True, text=True)
        if run.returncode != 0:
            sys.exit(run.stderr)
        with open(Path(out, "subgroups.csv"), encoding="utf-8-sig") as table:
            return list(csv.DictReader(table))


def selections(rows: list[dict[str, str]]) -> list[int]:
    return [sum(r["method"] == m and r["selected"] == "true" for r in rows) for m in METHODS]


def unsteady(rows: list[dict[str, str]], method: str) -> str:
    shares = [float(r["stability"]) for r in rows if r["method"] == method]
    return f"{sum(0.1 < share < 0.9 for share in shares)} of {len(shares)}"


def line(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def main(folder: Path) -> None:
    line("Study", *METHODS, "graded unsteady", "bh unsteady")
    totals = [[0] * len(METHODS) for _ in SEEDS]
    for file, options in STUDIES.items():
        counts = [selections(verdicts(folder / file, f"{options} --seed {seed}")) for seed in SEEDS]
        totals = [[a + b for a, b in zip(total, count)] for total, count in zip(totals, counts)]
        steady = verdicts(folder / file, f"{options} --stability {STABILITY_SEEDS}")
        means = [f"{sum(column) / len(SEEDS):.1f}" for column in zip(*counts)]
        line(Path(file).name, *means, unsteady(steady, "graded"), unsteady(steady, "bh"))
    line("all", *(f"{sum(column) / len(SEEDS):.1f}" for column in zip(*totals)), "", "")
    print("graded and bh, seed by seed:", *(f"{total[0]}:{total[1]}" for total in totals))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve())
