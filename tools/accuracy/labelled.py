"""Candidate lists of labelled pages, each judged by the corpus's own scorer."""

import gzip
import hashlib
import importlib.machinery
import importlib.util
import json
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from types import ModuleType
from typing import Any


@dataclass
class Candidate:
    features: list[float]
    spans: list[tuple[int, int]] = field(default_factory=list)
    texts: list[str] = field(default_factory=list)
    matched: frozenset[int] = frozenset()  # the labelled records that it finds

    def overlaps(self, taken: set[int]) -> bool:
        return any(not taken.isdisjoint(range(*span)) for span in self.spans)


@dataclass
class Page:
    name: str  # set/page
    site: str
    main_only: bool  # whether the labels cover the main list alone, or every list
    labels: int
    candidates: list[Candidate]

    @property
    def set_name(self) -> str:
        return self.name.split("/")[0]

    def f1(self, lists: list[Candidate]) -> float:
        found: frozenset[int] = frozenset().union(*(each.matched for each in lists))
        return 2 * len(found) / (self.labels + sum(len(each.spans) for each in lists))


def load_scorer(path: Path) -> ModuleType:
    loader = importlib.machinery.SourceFileLoader("score", str(path))
    spec = importlib.util.spec_from_loader("score", loader)
    assert spec is not None
    module = importlib.util.module_from_spec(spec)
    loader.exec_module(module)
    return module


def list_candidates(program: Path, truths: list[Path]) -> list[list[Candidate]]:
    with tempfile.TemporaryDirectory() as scratch:
        files = [Path(scratch, f"{number}.html") for number in range(len(truths))]
        for file, truth in zip(files, truths):
            file.write_bytes(gzip.decompress(truth.with_suffix(".html.gz").read_bytes()))
        output = subprocess.run([program, *files], stdout=subprocess.PIPE, check=True).stdout.decode()
    pages: list[list[Candidate]] = []
    for line in output.split("\n"):
        kind, *values = line.split("\t")
        if kind == "page":
            pages.append([])
        elif kind == "list":
            pages[-1].append(Candidate([float(value) for value in values]))
        elif kind == "record":
            pages[-1][-1].spans.append((int(values[0]), int(values[1])))
            pages[-1][-1].texts.append(values[2])
    return pages


def load_pages(program: Path, corpus: Path, scorer_path: Path, cache_path: Path) -> list[Page]:
    """Pairing records with labels is slow, so the answers are kept in `cache_path`, by their inputs."""
    scorer = load_scorer(scorer_path)
    cache: dict[str, list[int]] = json.loads(cache_path.read_text()) if cache_path.exists() else {}
    truths = sorted(corpus.glob("*/*.json"))
    pages = []
    for path, candidates in zip(truths, list_candidates(program, truths)):
        truth = json.loads(path.read_text())
        page = Page(scorer.page_key(path), truth["site"], truth["scope"] == "main", len(truth["records"]), candidates)
        labels: list[Any] = []
        for candidate in candidates:
            key = hashlib.sha1("\n".join([page.name, *candidate.texts]).encode()).hexdigest()
            if key not in cache:
                labels = labels or [scorer.prepare(label) for label in truth["records"]]
                cache[key] = list(scorer.pair_up(labels, [{"text": text} for text in candidate.texts]))
            candidate.matched = frozenset(cache[key])
        pages.append(page)
    cache_path.write_text(json.dumps(cache))
    return pages
