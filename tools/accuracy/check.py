#!/usr/bin/python3
"""Fails if accuracy on the labelled pages in ../shared is under its floor.

    check.py build/refrain

A floor is under the figure in docs/accuracy.md, and is only lowered on purpose.
"""

import re
import shlex
import subprocess
import sys
from pathlib import Path

SHARED = Path(__file__).resolve().parents[3] / "shared"


def figures(*command: str | Path) -> dict[tuple[str, str], float]:
    """Runs a scorer, and returns its figures by set and measure."""
    report = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    print(report, end="")
    return {
        (line.split()[0], measure): float(value)
        for line in report.splitlines()
        for measure, value in re.findall(r"(\w+)=([\d.]+)", line)
    }


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    refrain = str(Path(sys.argv[1]).resolve())
    pages = figures(SHARED / "bin/score", SHARED / "corpus", "--run", f"{shlex.quote(refrain)} --format jsonl")
    templates = figures(SHARED / "bin/score-templates", refrain, SHARED / "corpus", SHARED / "revisit")
    holds = {
        "mean records >= 0.94": pages["mean", "records"] >= 0.94,
        "mean cells >= 0.87": pages["mean", "cells"] >= 0.87,
        "median columns <= 12": pages["mean", "columns"] <= 12,
        "testbed records >= 0.96": pages["testbed", "records"] >= 0.96,
        "template records >= 0.93": templates["mean", "records"] >= 0.93,
        "template cells >= 0.82": templates["mean", "cells"] >= 0.82,
        "all cases pass": subprocess.run([SHARED / "bin/check-cases", refrain, SHARED / "cases"]).returncode == 0,
    }
    for floor, held in holds.items():
        print("ok    " if held else "FAILED", floor)
    return int(not all(holds.values()))


if __name__ == "__main__":
    sys.exit(main())
