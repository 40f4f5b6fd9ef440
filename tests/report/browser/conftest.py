"""Tests of the HTML report and of records' addresses in a real browser. $REFRAIN names the command."""
import os
import subprocess
from pathlib import Path

import pytest

from chromium import Chromium

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def refrain():
    def run(*arguments):
        command = [os.environ.get("REFRAIN", ROOT / "build/refrain"), *arguments]
        done = subprocess.run(command, capture_output=True, timeout=300)
        assert done.returncode in (0, 1, 2) and done.stdout, done.stderr
        return done.stdout.decode()

    return run


@pytest.fixture(scope="session")
def chromium():
    with Chromium() as browser:
        yield browser


@pytest.fixture
def browser(chromium):
    """Offline, unless a test says otherwise."""
    chromium.set_offline(True)
    return chromium


@pytest.fixture
def show(browser, tmp_path):
    """Opens some HTML from a file, as a user would."""
    def open_html(html):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.html"
        path.write_text(html, encoding="utf-8")
        browser.open(path)

    return open_html
