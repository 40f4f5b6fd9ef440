#!/usr/bin/env python3
"""Measures how the refrain command scales with --jobs, and how its memory stands with the size of a WARC."""

import argparse
import gzip
import itertools
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path


def write_warc(path: Path, pages: list[Path]) -> int:
    """Writes a gzip member for each page, as crawlers do. Returns the size before compression."""
    size = 0
    with path.open("wb") as warc:
        for number, page in enumerate(pages):
            block = b"HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n\r\n" + page.read_bytes()
            head = (f"WARC/1.1\r\nWARC-Type: response\r\nWARC-Target-URI: https://site{number}.example/\r\n"
                    f"Content-Type: application/http; msgtype=response\r\nContent-Length: {len(block)}\r\n\r\n")
            record = head.encode() + block + b"\r\n\r\n"
            warc.write(gzip.compress(record, compresslevel=6))
            size += len(record)
    return size


def run(command: list[str]) -> tuple[float, float]:
    """Returns the seconds that a command took, and its peak resident memory in MB."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{' '.join(command)} failed")
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


def report_scaling(refrain: str, name: str, source: Path, rounds: int) -> None:
    """Alternates one job and two, and compares the best time of each."""
    best = {1: float("inf"), 2: float("inf")}
    for _, jobs in itertools.product(range(rounds), best):
        best[jobs] = min(best[jobs], run([refrain, "--quiet", "--jobs", str(jobs), str(source)])[0])
    print(f"{name}: {best[1]:.2f} s with one job, {best[2]:.2f} s with two, {best[1] / best[2]:.2f} times as fast")


def report_memory(refrain: str, warc: Path, size: int, copies: int) -> None:
    """Reads a WARC that holds `copies` of another, which has `size` bytes before compression."""
    large = warc.with_name("large.warc.gz")
    with large.open("wb") as out:
        for _ in range(copies):
            with warc.open("rb") as part:
                shutil.copyfileobj(part, out)
    _, peak = run([refrain, "--quiet", "--jobs", "2", str(large)])
    print(f"WARC of {size * copies / 1e6:.0f} MB, {large.stat().st_size / 1e6:.0f} MB gzipped: peak {peak:.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("refrain", help="the command to measure")
    parser.add_argument("folder", type=Path, help="a folder with .html pages at any depth")
    parser.add_argument("--rounds", type=int, default=7, help="timings to take the best of; 0 for none")
    parser.add_argument("--megabytes", type=int, default=1000, help="the large WARC's size before compression, or 0")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        warc = Path(scratch, "pages.warc.gz")
        size = write_warc(warc, sorted(arguments.folder.rglob("*.html")))
        if arguments.rounds > 0:
            report_scaling(arguments.refrain, "files", arguments.folder, arguments.rounds)
            report_scaling(arguments.refrain, "one .warc.gz", warc, arguments.rounds)
        if arguments.megabytes > 0:
            for copies in (1, arguments.megabytes * 10**6 // size + 1):
                report_memory(arguments.refrain, warc, size, copies)


if __name__ == "__main__":
    main()
