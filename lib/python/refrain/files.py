"""Writes files so that they are either whole or absent."""

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from .errors import Error


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Gives a hidden draft beside `path`, which takes that name if the block ends without an exception."""
    draft = path.with_name(f".{path.name}.{uuid.uuid4().hex}.draft")
    try:
        try:
            with draft.open("xb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise Error("io", f"cannot write {path}: {error.strerror}") from error


def remove_drafts(folder: Path) -> None:
    """Removes the drafts that killed processes left of files that now exist."""
    for draft in folder.glob(".*.*.draft"):
        if draft.with_name(draft.name[1:].rsplit(".", 2)[0]).exists():
            draft.unlink(missing_ok=True)
