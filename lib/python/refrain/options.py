"""Turns the package's arguments into what the extension takes."""

import os
from typing import Literal, TypedDict

from . import _native
from .errors import Error

Html = bytes | bytearray | memoryview | str
Width = int | Literal["full"]
FilePath = str | os.PathLike[str]


class Limits(TypedDict, total=False):
    """Bounds on one page. Those left out keep their defaults, which are well above real pages."""

    input_bytes: int
    depth: int
    attributes: int
    nodes: int
    cells: int
    work: int


def native_options(
    *,
    url: str | None = None,
    content_type: str | None = None,
    encoding: str | None = None,
    all: bool = False,
    exact: bool = False,
    width: Width | None = None,
    list: int | None = None,
    limits: Limits | None = None,
) -> _native.Options:
    options = _native.Options()
    options.url = url or ""
    options.content_type = content_type or ""
    options.encoding = encoding or ""
    options.all = all
    options.exact = exact
    if width is not None:
        options.width = _native.FULL_WIDTH if width == "full" else _count("width", width)
    if list is not None:
        options.list = _count("list", list)
    for name, value in (limits or {}).items():
        if name not in Limits.__annotations__:
            raise Error("bad_option", f"there is no limit {name!r}; the limits are {', '.join(Limits.__annotations__)}")
        setattr(options.limits, name, _count(name, value))
    return options


def check_options(options: _native.Options) -> None:
    """Raises, before a batch begins, what the options would raise for each of its pages."""
    _native.extract(b"", options, None)


def page_bytes(html: Html, options: _native.Options) -> bytes:
    """Bytes that no other thread can change. Text is already decoded, so `options` is made to overrule its <meta>."""
    if isinstance(html, str):
        options.encoding = "utf-8"
        return html.encode("utf-8", "surrogatepass")
    if isinstance(html, (bytes, bytearray, memoryview)):
        return bytes(html)
    raise TypeError(f"html must be the page itself, as bytes or str, not {type(html).__name__}")


def _count(name: str, value: object) -> int:
    if not isinstance(value, int) or not 0 < value <= _native.FULL_WIDTH:
        raise Error("bad_option", f"{name} must be a whole number from 1, not {value!r}")
    return value
