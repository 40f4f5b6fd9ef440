"""Takes a picture of a report. docs/report.md has the command that makes the one in the manual."""
import argparse
from pathlib import Path

from chromium import Chromium


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("report", type=Path)
    parser.add_argument("picture", type=Path, help="the PNG file to write")
    parser.add_argument("--row", type=int, default=1, help="the row of the first list to choose")
    arguments = parser.parse_args()
    with Chromium() as browser:
        browser.set_offline(True)
        browser.resize(1440, 780)
        browser.open(arguments.report)
        browser.wait_for_copy()
        browser.run("row => document.querySelector('.list table')?.rows[row].click()", arguments.row)
        arguments.picture.write_bytes(browser.screenshot())


if __name__ == "__main__":
    main()
