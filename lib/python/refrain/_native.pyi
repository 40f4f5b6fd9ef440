from __future__ import annotations

from .errors import Error

FULL_WIDTH: int


class Limits:
    input_bytes: int
    depth: int
    attributes: int
    nodes: int
    cells: int
    work: int


class Options:
    url: str
    encoding: str
    content_type: str
    all: bool
    exact: bool
    width: int
    list: int
    limits: Limits


class Template:
    @staticmethod
    def from_json(json: bytes) -> Template: ...
    def to_json(self) -> str: ...
    def columns(self) -> list[str]: ...


class Line:
    json: bytes
    records: int
    failed: bool


class Capture:
    url: str
    content_type: str
    html: bytes
    error: Error | None
    def extract(self, options: Options, template: Template | None) -> Line: ...


class Reader:
    def __init__(self, path: bytes, limits: Limits) -> None: ...
    def next(self) -> Capture | None: ...


def extract(html: bytes, options: Options, template: Template | None) -> Line: ...
def learn_template(html: bytes, options: Options) -> Template: ...
