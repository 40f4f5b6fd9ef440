"""The one exception that the package raises for its input."""


class Error(Exception):
    """A failure with a `kind` for programs, such as "too_deep", and a `message` for people that names the cause."""

    def __init__(self, kind: str, message: str) -> None:
        super().__init__(kind, message)
        self.kind = kind
        self.message = message

    def __str__(self) -> str:
        return self.message
