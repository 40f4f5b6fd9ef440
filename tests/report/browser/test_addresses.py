"""Each list's selector and each record's XPaths find just those records in Chromium's own DOM."""
import base64
import gzip
import json
from pathlib import Path

import pytest

CHECK = Path(__file__).with_name("check_addresses.js").read_text()


@pytest.mark.parametrize("folder", ["fixtures", "../shared/corpus"])
def test_addresses_hold_in_the_dom(browser, show, refrain, root, folder):
    if not (root / folder).is_dir():
        pytest.skip(f"{folder} is not there")
    paths = sorted([*(root / folder).rglob("*.html"), *(root / folder).rglob("*.html.gz")])
    pages = [json.loads(line) for line in refrain("--all", "--format", "jsonl", *paths).split("\n")[:-1]]
    assert len(pages) == len(paths)
    show("<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; style-src 'unsafe-inline'\">")
    faults = []
    for path, page in zip(paths, pages):
        if page["lists"]:
            html = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
            faults += browser.run(CHECK, base64.b64encode(html).decode(), page)
    lists = [one for page in pages for one in page["lists"]]
    print(f"{len(pages)} pages, {len(lists)} lists, {sum(len(one['records']) for one in lists)} records")
    assert len(lists) >= len(pages) / 2
    assert not faults, "\n".join(faults)
    assert len(browser.seen("Network.requestWillBeSent")) == 1  # The empty page itself.
