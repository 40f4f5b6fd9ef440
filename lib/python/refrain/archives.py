"""WARC files, plain or gzipped, read as streams."""

import os
from collections.abc import Iterator
from typing import NamedTuple

from . import _native
from .errors import Error
from .options import FilePath, Limits, Width, check_options, native_options
from .pages import to_page
from .results import Page
from .templates import Template, native_template


class Capture(NamedTuple):
    """A page as it was archived, with its compression undone; or, with an `error`, a record that is unreadable."""

    url: str
    content_type: str
    html: bytes
    error: Error | None


def read_warc(path: FilePath, *, limits: Limits | None = None) -> Iterator[Capture]:
    """Yields the HTML pages of a WARC in order, and a Capture with an error for each damaged record.

    Raises Error, of kind "io", if the file cannot be read.
    """
    for capture in _captures(path, native_options(limits=limits).limits):
        yield Capture(capture.url, capture.content_type, capture.html, capture.error)


def extract_warc(
    path: FilePath,
    *,
    template: Template | None = None,
    encoding: str | None = None,
    all: bool = False,
    exact: bool = False,
    width: Width | None = None,
    list: int | None = None,
    limits: Limits | None = None,
) -> Iterator[Page]:
    """Yields what `extract` gives for each HTML page of a WARC. A page that fails has an "error", and the rest follow.

    Raises Error if the file cannot be read, or for an unusable option.
    """
    options = native_options(encoding=encoding, all=all, exact=exact, width=width, list=list, limits=limits)
    check_options(options)
    return map(to_page, lines(path, options, template))


def lines(path: FilePath, options: _native.Options, template: Template | None) -> Iterator[_native.Line]:
    layout = native_template(template)
    for capture in _captures(path, options.limits):
        yield capture.extract(options, layout)


def _captures(path: FilePath, limits: _native.Limits) -> Iterator[_native.Capture]:
    for capture in iter(_native.Reader(os.fsencode(path), limits).next, None):
        error = capture.error
        if error and error.kind == "io":
            raise Error(error.kind, f"{path}: {error}")
        yield capture
