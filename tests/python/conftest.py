import gzip
import subprocess

import pytest


@pytest.fixture(scope="session")
def command(build):
    """Returns what `refrain --format jsonl` prints for the arguments."""

    def run(*arguments):
        return subprocess.run([build / "refrain", "--format", "jsonl", *arguments], stdout=subprocess.PIPE).stdout

    return run


@pytest.fixture(scope="session")
def warc_record():
    """Makes a WARC response record."""

    def make(url, body, content_type="text/html; charset=utf-8"):
        block = f"HTTP/1.1 200 OK\r\nContent-Type: {content_type}\r\n\r\n".encode() + body
        head = (
            f"WARC/1.0\r\nWARC-Type: response\r\nWARC-Target-URI: {url}\r\n"
            f"Content-Type: application/http; msgtype=response\r\nContent-Length: {len(block)}\r\n\r\n"
        )
        return head.encode() + block + b"\r\n\r\n"

    return make


@pytest.fixture(scope="session")
def write_warc(shop, warc_record):
    """Writes the shop's pages, as if from `host`, with a gzip member a record if the name asks for it."""

    def write(path, host="shop.example", pages=3):
        records = [warc_record(f"https://{host}/{n}.html", shop.html(n).encode()) for n in range(1, pages + 1)]
        records.insert(1, warc_record(f"https://{host}/logo.png", b"\x89PNG", "image/png"))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(b"".join(map(gzip.compress, records) if path.suffix == ".gz" else records))
        return path

    return write
