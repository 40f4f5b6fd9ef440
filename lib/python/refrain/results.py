"""Results, which are plain dicts in the shape of the command's JSON, and flat views of them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal, TypedDict, cast

if TYPE_CHECKING:
    import pandas

Row = dict[str, str | list[str]]


class Column(TypedDict):
    name: str
    type: Literal["text", "number", "price", "date", "url", "image"]


class Record(TypedDict):
    xpath: list[str]
    text: str
    fields: Row


class RecordList(TypedDict):
    kind: Literal["content", "furniture"]
    score: float
    selector: str
    columns: list[Column]
    records: list[Record]


class Failure(TypedDict):
    kind: str
    message: str


class _AnyPage(TypedDict):
    source: str
    lists: list[RecordList]


class Page(_AnyPage, total=False):
    """A page's lists, best first. Only a page of an archive can have an `error`, and then it has no lists."""

    url: str
    encoding: str
    next: str | None
    note: str
    error: Failure


def rows(page: Page) -> list[Row]:
    """The fields of each record of the page's first list; empty if it has none. A missing value has no key."""
    return [record["fields"] for found in page["lists"][:1] for record in found["records"]]


def to_dataframe(pages: Page | Iterable[Page]) -> pandas.DataFrame:
    """The first list of a page as a pandas DataFrame. Values stay the page's own strings, and a missing one is None.

    Given several pages, it joins their first lists, keeps every column, and indexes each row by its page's source.
    """
    import pandas

    names: dict[str, None] = {}
    records: list[Row] = []
    sources: list[str] = []
    several: Iterable[Page] = [cast(Page, pages)] if isinstance(pages, dict) else pages
    for page in several:
        for found in page["lists"][:1]:
            names.update(dict.fromkeys(column["name"] for column in found["columns"]))
            sources += [page["source"]] * len(found["records"])
        records += rows(page)
    index = None if isinstance(pages, dict) else pandas.Index(sources, name="source", dtype=object)
    cells = [[record.get(name) for name in names] for record in records]
    return pandas.DataFrame(cells, columns=list(names), index=index, dtype=object)
