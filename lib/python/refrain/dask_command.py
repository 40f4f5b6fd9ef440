"""The command refrain-dask."""

import argparse
import logging
import sys

from .errors import Error
from .options import Width
from .parts import Part
from .templates import Template


def width(text: str) -> Width:
    return "full" if text == "full" else int(text)


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="refrain-dask",
        description="Takes WARC files to one JSONL part each, on a Dask cluster. A rerun skips the finished parts.",
        epilog="Exit status: 0 if all went well, 2 if a file or a page failed (the others are still done).",
    )
    parser.add_argument("inputs", metavar="INPUT", nargs="+", help="a WARC file, or a directory to search for them")
    parser.add_argument("-o", "--output", metavar="FOLDER", required=True, help="where the parts go")
    cluster = parser.add_argument_group("cluster").add_mutually_exclusive_group()
    cluster.add_argument("--scheduler", metavar="ADDRESS", help="use this scheduler instead of a local cluster")
    cluster.add_argument("--workers", metavar="N", type=int, help="local processes (default: one a core)")
    extraction = parser.add_argument_group("extraction, as in refrain")
    extraction.add_argument("--template", metavar="FILE", help="give this template's list and columns")
    extraction.add_argument("--list", metavar="N", type=int, help="the Nth list alone, from 1")
    extraction.add_argument("--all", action="store_true", help="also menus, pagers and other furniture")
    extraction.add_argument("--exact", action="store_true", help="only identical subtrees repeat")
    extraction.add_argument("--width", metavar="K", type=width, help='the most siblings in a unit, or "full"')
    extraction.add_argument("--encoding", metavar="LABEL", help="overrides what the pages say")
    return parser


def summary(parts: list[Part]) -> str:
    skipped = sum(part.skipped for part in parts)
    failed = sum(part.error is not None for part in parts)
    return (
        f"parts: {len(parts) - skipped - failed} written, {skipped} skipped, {failed} failed; "
        f"pages: {sum(part.pages for part in parts)} read, {sum(part.failures for part in parts)} failed; "
        f"records: {sum(part.records for part in parts)}"
    )


def main() -> int:
    arguments = vars(make_parser().parse_args())
    logger = logging.getLogger("refrain")
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("refrain-dask: %(message)s"))
    logger.addHandler(handler)
    logger.setLevel(logging.INFO)
    logger.propagate = False
    try:
        from .dask import extract_warcs  # Late, because it is slow and optional.

        if arguments["template"] is not None:
            arguments["template"] = Template.load(arguments["template"])
        parts = extract_warcs(**arguments)
    except ModuleNotFoundError as error:
        logger.error("%s. Install Dask's scheduler: python3-distributed on Debian, distributed with pip.", error)
        return 2
    except Error as error:
        logger.error("%s", error)
        return 2
    except KeyboardInterrupt:
        logger.error("interrupted; the same command takes up the unfinished parts")
        return 130
    logger.info("%s", summary(parts))
    return 2 if any(part.error or part.failures for part in parts) else 0


if __name__ == "__main__":
    sys.exit(main())
