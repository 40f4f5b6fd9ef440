"""A folder with one JSONL part for each WARC, which a later run can complete."""

import hashlib
import json
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from .archives import lines
from .errors import Error
from .files import replacing
from .options import FilePath, native_options
from .templates import Template

WARC_SUFFIX = re.compile(r"\.warc(\.gz)?$", re.IGNORECASE)
SETTINGS_FILE = ".refrain-settings"


@dataclass(frozen=True)
class Part:
    """What became of one WARC."""

    source: Path
    path: Path
    skipped: bool = False  # An earlier run finished it, so the counts are 0.
    pages: int = 0
    records: int = 0
    failures: int = 0  # Pages and damaged records that have an error line in the part.
    error: Error | None = None  # Why there is no part.


def plan_parts(inputs: Iterable[FilePath], folder: Path) -> list[Part]:
    """One part for each distinct WARC, in order. A directory stands for the WARCs at any depth below it."""
    sources: dict[Path, None] = {}
    for given in (Path(os.path.realpath(name)) for name in inputs):
        if given.is_dir():
            found = sorted(path for path in given.rglob("*") if WARC_SUFFIX.search(path.name) and not path.is_dir())
            if not found:
                raise Error("io", f"{given} holds no .warc or .warc.gz file")
            sources.update(dict.fromkeys(Path(os.path.realpath(path)) for path in found))
        else:
            sources[given] = None
    paths = {source: folder / _part_name(source) for source in sources}
    return [Part(source, path, skipped=path.exists()) for source, path in paths.items()]


def _part_name(source: Path) -> str:
    """Depends on the whole path and on nothing else, so namesakes differ and other inputs may come and go."""
    stem = os.fsencode(WARC_SUFFIX.sub("", source.name)).decode(errors="ignore").lstrip(".")
    digest = hashlib.sha256(os.fsencode(source)).hexdigest()[:16]
    # A file's name has 255 bytes at most, and a draft's is longer than the part's.
    return f"{stem.encode()[:160].decode(errors='ignore')}-{digest}.jsonl"


def claim_folder(folder: Path, template: Template | None, options: Mapping[str, Any]) -> None:
    """Notes the settings in the folder. Refuses one whose parts had others, as skipping those would mix two results."""
    given = {name: value for name, value in options.items() if value}
    settings = json.dumps({**given, "template": template and json.loads(template.to_json())}, sort_keys=True).encode()
    note = folder / SETTINGS_FILE
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if note.exists() and note.read_bytes() != settings and any(folder.glob("*.jsonl")):
            raise Error("bad_option", f"the parts in {folder} were made with other options; choose another folder")
    except OSError as error:
        raise Error("io", f"cannot use the folder {folder}: {error.strerror}") from error
    with replacing(note) as file:
        file.write(settings)


def write_part(part: Part, template: Template | None, options: Mapping[str, Any]) -> Part:
    """Writes the lines that the command prints for the WARC. Safe to repeat, even while another copy runs."""
    pages = records = failures = 0
    with replacing(part.path) as file:
        for line in lines(part.source, native_options(**options), template):
            file.write(line.json)
            pages += not line.failed
            records += line.records
            failures += line.failed
    return replace(part, pages=pages, records=records, failures=failures)
