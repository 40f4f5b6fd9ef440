"""From a page to its records."""

import json
from typing import cast

from . import _native
from .options import Html, Limits, Width, native_options, page_bytes
from .results import Page
from .templates import Template, native_template


def extract(
    html: Html,
    url: str | None = None,
    *,
    template: Template | None = None,
    content_type: str | None = None,
    encoding: str | None = None,
    all: bool = False,
    exact: bool = False,
    width: Width | None = None,
    list: int | None = None,
    limits: Limits | None = None,
) -> Page:
    """Returns the lists of records in a page, best first. Other threads run meanwhile.

    A page without a list is no error: "lists" is empty and "note" says why. Raises Error for an unusable option, a
    page past a limit, or one that does not fit `template`.

    Args:
        html: The page, as bytes in any encoding that browsers read, or as text.
        url: Its address, which links are resolved against. By default, the one that the page states.
        template: Gives just the list that it describes, with exactly its columns.
        content_type: The HTTP Content-Type header, whose charset counts as it does in a browser.
        encoding: A WHATWG label that overrides whatever the bytes say.
        all: Also returns menus, pagers and other furniture.
        exact: Lets only identical subtrees repeat, rather than similar ones.
        width: The most siblings in a repetition's unit, or "full".
        list: Returns only the list at this rank, from 1.
        limits: Changes bounds on the page, such as {"depth": 5000}.
    """
    options = native_options(
        url=url, content_type=content_type, encoding=encoding, all=all, exact=exact, width=width, list=list,
        limits=limits,
    )
    return to_page(_native.extract(page_bytes(html, options), options, native_template(template)))


def to_page(line: _native.Line) -> Page:
    return cast(Page, json.loads(line.json))
