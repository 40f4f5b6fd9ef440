"""Prints lib/html/entities.inc: the HTML standard's named character references, from Python's copy of the list."""
import textwrap
from html.entities import html5


def entry(name: str, value: str) -> str:
    return '{"%s",%s}' % (name, ",".join(str(ord(character)) for character in value))


def main() -> None:
    print("// The HTML standard's named character references and their code points, sorted by name.")
    print("// Made by tools/entities/generate.py.")
    print(textwrap.fill(", ".join(entry(name, html5[name]) for name in sorted(html5)), 120))


if __name__ == "__main__":
    main()
