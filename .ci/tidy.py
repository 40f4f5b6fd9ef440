"""Runs clang-tidy on the units of a unity build, which parses the heavy headers once a folder, not once a file.

Standard input lists the sources that must be checked, so that none escapes by being left out of the build.
"""

import argparse
import json
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Unit:
    file: Path
    sources: frozenset[Path]

    def name(self) -> str:
        first = min(self.sources)
        return str((first if len(self.sources) == 1 else first.parent).relative_to(ROOT))


def read_units(build: Path, sources: set[Path]) -> list[Unit]:
    """The build's units that hold any of `sources`, largest first so that the last ones to finish are short."""
    units = []
    for command in json.loads((build / "compile_commands.json").read_text()):
        file = Path(command["file"])
        parts = re.findall(r'#include "(.*)"', file.read_text()) if file.parent.name == "Unity" else [file]
        held = frozenset(Path(part).resolve() for part in parts) & sources
        if held:
            units.append(Unit(file, held))
    return sorted(units, key=lambda unit: -sum(source.stat().st_size for source in unit.sources))


def check(build: Path, unit: Unit) -> bool:
    start = time.monotonic()
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", "-p", str(build), str(unit.file)]
    command.append("--extra-arg=-fdelayed-template-parsing")  # Skips the libraries' templates that nothing uses.
    result = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    findings = "" if result.returncode == 0 else f"\n{result.stdout}{result.stderr}"
    print(f"{time.monotonic() - start:4.0f} s  {unit.name()}{findings}", flush=True)
    return result.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("build", type=Path, help="a build folder with compile_commands.json")
    parser.add_argument("folders", type=Path, nargs="*", default=[ROOT], help="check only the sources in these")
    arguments = parser.parse_args()

    listed = (Path(line).resolve() for line in sys.stdin.read().splitlines())
    sources = {path for path in listed if any(path.is_relative_to(folder.resolve()) for folder in arguments.folders)}
    units = read_units(arguments.build, sources)
    unbuilt = sources.difference(*(unit.sources for unit in units))
    for source in sorted(unbuilt):
        print(f"{source.relative_to(ROOT)}: no target builds this file")
    with ThreadPoolExecutor(arguments.jobs) as pool:
        clean = list(pool.map(lambda unit: check(arguments.build, unit), units))
    print(f"{sum(clean)} of {len(units)} units are clean.")
    return 0 if units and all(clean) and not unbuilt else 1


if __name__ == "__main__":
    sys.exit(main())
