"""Checks that dependencies under lib/ run one way.

A stage may include only its own headers and the public ones of the stages that it USES, which must come before it
in lib/CMakeLists.txt. A public header may include only public headers and the standard library.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

LIB = Path(__file__).resolve().parent.parent / "lib"


def declared_uses() -> dict[str, list[str]]:
    """Each stage's USES, with the stages in pipeline order."""
    pipeline = re.sub(r"#.*", "", (LIB / "CMakeLists.txt").read_text())
    order = " ".join(re.findall(r"(?:add_subdirectory\(|foreach\(stage )([\w\s]+)\)", pipeline)).split()
    uses = {}
    for stage in order:
        call = re.search(r"refrain_stage\(([^)]*)\)", (LIB / stage / "CMakeLists.txt").read_text())
        if call:  # The Python binding is no stage: it uses the library from outside.
            uses[stage] = call[1].partition("PACKAGES")[0].partition("USES")[2].split()
    return uses


def includes(file: Path) -> list[tuple[str, str]]:
    """The opening bracket or quote and the name of each header that `file` includes."""
    return re.findall(r'^\s*#\s*include\s*([<"])([^>"]+)', file.read_text(), re.MULTILINE)


def faults_of(stage: str, uses: list[str], owners: dict[str, str]) -> Iterator[str]:
    folder = LIB / stage
    for file in sorted(folder.rglob("*.[ch]pp")):
        where = file.relative_to(LIB.parent)
        for opening, header in includes(file):
            if header in owners:
                if owners[header] not in [stage, *uses]:
                    yield f"{where}: {header} belongs to {owners[header]}, which is not in the USES of {stage}"
            elif file.is_relative_to(folder / "include"):
                if opening == '"' or not re.fullmatch(r"[a-z_]+", header):
                    yield f"{where}: {header} is neither a standard header nor a public one"
            elif opening == '"' and not (file.parent / header).resolve().is_relative_to(folder):
                yield f"{where}: {header} is private to another stage"


def main() -> int:
    uses = declared_uses()
    owners = {
        str(header.relative_to(LIB / stage / "include")): stage
        for stage in uses
        for header in (LIB / stage / "include").rglob("*.hpp")
    }
    faults = []
    for position, stage in enumerate(uses):
        earlier = list(uses)[:position]
        faults += [f"lib/{stage} USES {used}, which is no earlier stage" for used in uses[stage] if used not in earlier]
        faults += faults_of(stage, uses[stage], owners)
    print("\n".join(faults) or f"The {len(uses)} stages include only what they use.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
