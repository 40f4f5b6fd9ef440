"""A list's layout, learnt from one page and applied to others."""

from pathlib import Path

from . import _native
from .errors import Error
from .files import replacing
from .options import FilePath, Html, Limits, Width, native_options, page_bytes


class Template:
    """A list's layout and columns, in the format of the command's template files. It is immutable, and pickles."""

    def __init__(self, text: str | bytes) -> None:
        """Reads a template's JSON. Raises Error if it is damaged, or newer than this release."""
        self._native = _native.Template.from_json(text.encode() if isinstance(text, str) else bytes(text))

    @classmethod
    def load(cls, path: FilePath) -> "Template":
        try:
            return cls(Path(path).read_bytes())
        except OSError as error:
            raise Error("io", f"cannot read {path}: {error.strerror}") from error

    def save(self, path: FilePath) -> None:
        with replacing(Path(path)) as file:
            file.write(self.to_json().encode())

    def to_json(self) -> str:
        return self._native.to_json()

    @property
    def columns(self) -> list[str]:
        """The names of the columns that the template gives, in order."""
        return self._native.columns()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Template) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.to_json())

    def __reduce__(self) -> tuple[type["Template"], tuple[str]]:
        return Template, (self.to_json(),)

    def __repr__(self) -> str:
        return f"<refrain.Template of {', '.join(self.columns)}>"


def learn_template(
    html: Html,
    url: str | None = None,
    *,
    content_type: str | None = None,
    encoding: str | None = None,
    all: bool = False,
    exact: bool = False,
    width: Width | None = None,
    list: int | None = None,
    limits: Limits | None = None,
) -> Template:
    """Learns the layout of the first list that `extract` gives for the same arguments. Raises Error if it has none."""
    options = native_options(
        url=url, content_type=content_type, encoding=encoding, all=all, exact=exact, width=width, list=list,
        limits=limits,
    )
    return Template(_native.learn_template(page_bytes(html, options), options).to_json())


def native_template(template: Template | None) -> _native.Template | None:
    if template is None:
        return None
    if not isinstance(template, Template):
        raise TypeError(f"template must be a Template, such as Template.load(path), not {type(template).__name__}")
    return template._native
