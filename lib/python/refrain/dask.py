"""Takes many WARC files to one JSONL part each, on a Dask cluster."""

import logging
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from dask.system import CPU_COUNT
from distributed import Client, KilledWorker, LocalCluster, as_completed
from distributed.comm import resolve_address

from .errors import Error
from .files import remove_drafts
from .options import FilePath, check_options, native_options
from .parts import Part, claim_folder, plan_parts, write_part
from .templates import Template, native_template

__all__ = ["Part", "extract_warcs"]

logger = logging.getLogger(__name__)


def extract_warcs(
    inputs: FilePath | Iterable[FilePath],
    output: FilePath,
    *,
    scheduler: str | Client | None = None,
    workers: int | None = None,
    template: Template | None = None,
    **options: Any,
) -> list[Part]:
    """Writes what `refrain --format jsonl` prints for each WARC to a part in the folder `output`.

    A part appears only once it is whole, and a part that exists is skipped. Returns a Part for each WARC, in order.
    One that cannot be read or written is logged and has an `error`; the others are still done.
    The caller and all workers must see the inputs and `output` at the same paths.

    Args:
        inputs: WARC files, and directories to search for them.
        scheduler: A scheduler's address, or a Client. By default a local cluster runs for the call, on loopback.
        workers: The number of processes in that local cluster. By default, one a core.
        template, options: As for `refrain.extract_warc`.
    """
    if workers is not None and (workers < 1 or scheduler is not None):
        raise Error("bad_option", "workers must be at least 1, and is only for the local cluster")
    check_options(native_options(**options))
    native_template(template)  # Likewise fails here rather than on the workers.

    folder = Path(os.path.realpath(output))
    parts = plan_parts([inputs] if isinstance(inputs, (str, os.PathLike)) else inputs, folder)
    claim_folder(folder, template, options)
    done = {}
    if pending := [part for part in parts if not part.skipped]:
        with _connect(scheduler, min(workers or CPU_COUNT, len(pending))) as client:
            done = {part.source: part for part in _run(client, pending, template, options)}
    remove_drafts(folder)
    return [done.get(part.source, part) for part in parts]


@contextmanager
def _connect(scheduler: str | Client | None, workers: int) -> Iterator[Client]:
    if isinstance(scheduler, Client):
        yield scheduler
        return
    with ExitStack() as stack:
        cluster = scheduler or stack.enter_context(_local_cluster(workers))
        try:
            if scheduler:
                resolve_address(scheduler)  # Client takes a minute to give up on a malformed address.
            client = Client(cluster, set_as_default=False)
        except (OSError, ValueError) as error:
            raise Error("network", f"cannot reach the scheduler {cluster}: {error}") from error
        yield stack.enter_context(client)


def _local_cluster(workers: int) -> LocalCluster:
    # Whoever reaches a Dask port can run code, so all of them stay on loopback. `host` misses the HTTP ports.
    return LocalCluster(
        host="127.0.0.1",
        n_workers=workers,
        threads_per_worker=1,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        worker_dashboard_address="127.0.0.1:0",
        silence_logs=logging.ERROR,
    )


def _run(client: Client, parts: list[Part], template: Template | None, options: Mapping[str, Any]) -> Iterator[Part]:
    """Yields the parts as they finish. Dask itself reruns the task of a worker that dies."""
    futures = client.map(_try_part, parts, template=template, options=options, pure=False)
    planned = dict(zip(futures, parts))
    try:
        for count, future in enumerate(as_completed(futures, loop=client.loop), 1):
            try:
                part = future.result()
            except KilledWorker:
                part = planned[future]
                part = replace(part, error=Error("cancelled", f"{part.source}: each worker that took it died"))
            if part.error:
                logger.error("%s", part.error)
            else:
                logger.info("[%d/%d] %s: %d pages", count, len(parts), part.source, part.pages)
            yield part
    finally:
        client.cancel(futures)


def _try_part(part: Part, template: Template | None, options: Mapping[str, Any]) -> Part:
    try:
        return write_part(part, template, options)
    except Error as error:
        return replace(part, error=error)
