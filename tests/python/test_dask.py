"""Runs on real Dask processes, all bound to loopback."""

import json
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest
import refrain
from distributed import Client
from refrain.dask import _local_cluster, extract_warcs

PATIENCE = 300  # Seconds; only a hang takes so long.


def wait_for(find):
    deadline = time.monotonic() + PATIENCE
    while not (found := find()):
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.05)
    return found


class Cluster:
    """A scheduler and workers, started as a user would start them."""

    def __init__(self, folder):
        self.folder = folder
        self.processes = []
        self.workers = []

    def start(self, program, *arguments):
        loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command = [sys.executable, "-m", f"distributed.cli.{program}", *arguments, *loopback]
        self.processes.append(psutil.Popen(command, cwd=self.folder))
        return self.processes[-1]

    def start_scheduler(self):
        note = self.folder / "scheduler.json"
        self.start("dask_scheduler", "--port", "0", "--scheduler-file", note)
        wait_for(lambda: note.exists() and note.read_text().endswith("}"))
        self.address = json.loads(note.read_text())["address"]

    def bring_up_two_workers(self):
        self.workers = [worker for worker in self.workers if worker.poll() is None]
        while len(self.workers) < 2:
            self.workers.append(self.start("dask_worker", self.address, "--no-nanny", "--nthreads", "1"))
        with Client(self.address, set_as_default=False, timeout=PATIENCE) as client:
            client.wait_for_workers(2, timeout=PATIENCE)

    def stop(self):
        for process in self.processes:
            if process.poll() is None:
                process.kill()
                process.wait()


@pytest.fixture(scope="module")
def running_cluster(tmp_path_factory):
    cluster = Cluster(tmp_path_factory.mktemp("cluster"))
    try:
        cluster.start_scheduler()
        yield cluster
    finally:
        cluster.stop()


@pytest.fixture
def cluster(running_cluster):
    running_cluster.bring_up_two_workers()
    return running_cluster


@pytest.fixture
def warcs(write_warc, tmp_path):
    """Four different archives, two of them with the same name."""
    names = ["a/crawl.warc.gz", "b/crawl.warc.gz", "b/other.warc", "b/z/last.warc.gz"]
    return [write_warc(tmp_path / "in" / name, f"shop{index}.example") for index, name in enumerate(names)]


def visible(folder):
    return sorted(path for path in folder.iterdir() if path.name != ".refrain-settings")


def refrain_dask(*arguments):
    program = Path(sys.executable).with_name("refrain-dask")
    return subprocess.run([program, *arguments], stderr=subprocess.PIPE, text=True, timeout=PATIENCE)


def test_each_part_is_what_the_command_prints(cluster, warcs, command, tmp_path):
    parts = extract_warcs([*warcs, warcs[0]], tmp_path / "out", scheduler=cluster.address)
    assert [(part.source, part.pages, part.records) for part in parts] == [(warc, 3, 15) for warc in warcs]
    assert [part.path.read_bytes() for part in parts] == [command(warc) for warc in warcs]
    assert visible(tmp_path / "out") == sorted(part.path for part in parts)


def test_options_and_templates_reach_the_workers(cluster, warcs, shop, command, tmp_path):
    template = refrain.learn_template(shop.html(1), all=True, list=2)
    template.save(tmp_path / "menu.json")
    with Client(cluster.address, set_as_default=False) as client:
        [with_template] = extract_warcs(warcs[0], tmp_path / "one", scheduler=client, template=template)
        [with_all] = extract_warcs(warcs[0], tmp_path / "two", scheduler=client, all=True)
    assert with_template.path.read_bytes() == command(warcs[0], "--template", tmp_path / "menu.json")
    assert with_all.path.read_bytes() == command(warcs[0], "--all") != command(warcs[0])


def test_a_rerun_does_only_what_is_missing(cluster, warcs, tmp_path):
    first = extract_warcs(warcs[1:], tmp_path / "out", scheduler=cluster.address)
    first[0].path.write_text("left alone")
    first[1].path.unlink()
    second = extract_warcs(tmp_path / "in", tmp_path / "out", scheduler=cluster.address)
    assert [part.skipped for part in second] == [False, True, False, True]
    assert first[0].path.read_text() == "left alone" and first[1].path.exists()

    with pytest.raises(refrain.Error, match="other options"):
        extract_warcs(warcs, tmp_path / "out", scheduler=cluster.address, all=True)


def test_a_missing_file_leaves_no_part_and_stops_no_other(cluster, warcs, tmp_path):
    ran = refrain_dask(tmp_path / "missing.warc", *warcs, "-o", tmp_path / "out", "--scheduler", cluster.address)
    assert ran.returncode == 2
    assert "missing.warc" in ran.stderr and "4 written, 0 skipped, 1 failed" in ran.stderr
    assert len(visible(tmp_path / "out")) == 4


def test_a_worker_killed_midway_changes_nothing(cluster, warcs, write_warc, command, tmp_path):
    # The archive is at first a pipe that never ends, which holds a worker in the middle of its part.
    whole = write_warc(tmp_path / "whole.warc", pages=3000)
    slow = tmp_path / "slow.warc"
    os.mkfifo(slow)
    out = tmp_path / "out"

    def holds_a_draft(worker):
        return any(".slow-" in file.path and os.path.getsize(file.path) > 0 for file in worker.open_files())

    with ThreadPoolExecutor() as pool:
        running = pool.submit(extract_warcs, [slow, *warcs], out, scheduler=cluster.address)
        with subprocess.Popen(["sh", "-c", 'exec cat "$0" - >"$1"', whole, slow], stdin=subprocess.PIPE):
            [victim] = wait_for(lambda: list(filter(holds_a_draft, cluster.workers)))
            assert not list(out.glob("slow-*"))
            whole.replace(slow)
            victim.kill()
            victim.wait()
        parts = running.result(PATIENCE)

    assert [part.path.read_bytes() for part in parts] == [command(warc) for warc in [slow, *warcs]]
    assert visible(out) == sorted(part.path for part in parts)


def test_the_command_starts_a_local_cluster(warcs, command, tmp_path):
    ran = refrain_dask(tmp_path / "in", "-o", tmp_path / "out", "--workers", "2")
    assert ran.returncode == 0, ran.stderr
    assert sorted(part.read_bytes() for part in visible(tmp_path / "out")) == sorted(map(command, warcs))
    assert "0 written, 4 skipped" in refrain_dask(tmp_path / "in", "-o", tmp_path / "out").stderr


def test_the_local_cluster_listens_on_loopback_alone():
    with _local_cluster(1):
        processes = [psutil.Process(), *psutil.Process().children(recursive=True)]
        sockets = [socket for process in processes for socket in process.connections()]
    assert {socket.laddr.ip for socket in sockets if socket.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
