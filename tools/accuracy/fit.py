#!/usr/bin/python3
"""Fits the ranking weights to a labelled corpus, and cross-validates them by site.

    fit.py build/refrain-candidates CORPUS SCORER [--write]

Two linear models share the features of lib/ranking. `merit` orders a page's candidates: it is fitted so that the right
list gets the most of a softmax over them. `further` says whether a list after the first is content too: it is a
logistic regression on the pages where every list is labelled. Both are pulled towards the priors below, which keeps
a feature that the corpus seldom shows at a sensible weight.
"""

import argparse
import hashlib
import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

import numpy as np
import numpy.typing as npt

from labelled import Candidate, Page, load_pages

Vector = npt.NDArray[np.float64]

RANKING = Path(__file__).resolve().parents[2] / "lib" / "ranking"
FOLDS = 5
PULL = 1.0  # towards the priors; a page's loss weighs about 1
FURTHER_PULL = 0.15
FURTHER_THRESHOLD = 0.4  # a list raises F1 if its precision is above half of it
PRIORS = {
    "count": 0.7, "log_share": 0.7, "fields": 1.0, "likeness": 1.0, "navigation": -2.0, "footer": -2.0, "aside": -1.5,
    "hidden": -2.5, "prose": -2.0, "menu": -1.0, "wraps": -3.0, "part": -1.5, "cells": -1.0, "named": 0.5,
    "distinct": 1.0, "slots": -1.5, "tabular": 0.7, "paged": 0.7, "query": 1.0,
}


def feature_names() -> list[str]:
    header = (RANKING / "include/refrain/ranking/features.hpp").read_text()
    return re.findall(r"^  (\w+),", header.split("enum class Feature")[1].split("};")[0], re.MULTILINE)


def matrix(candidates: list[Candidate]) -> Vector:
    return np.array([candidate.features for candidate in candidates])


def newton(prior: Vector, pull: Vector, derivatives: Callable[[Vector], tuple[Vector, Vector]]) -> Vector:
    """Minimises a loss, given as its gradient and Hessian, plus a quadratic pull towards `prior`."""
    weights = prior.copy()
    for _ in range(40):
        gradient, hessian = derivatives(weights)
        weights = weights - 0.5 * np.linalg.solve(hessian + np.diag(pull), gradient + pull * (weights - prior))
    return weights


def right_ones(page: Page) -> Vector:
    """For each candidate, how good it would be as the first list, from 0 to 1."""
    fits = np.array([page.f1([candidate]) for candidate in page.candidates])
    if page.main_only:
        return np.array(fits**8 * (fits > 0.6), dtype=float)
    precise = np.array([len(each.matched) >= 0.7 * len(each.spans) for each in page.candidates])
    return np.array(precise * (fits > 0.15) * (fits / max(fits.max(), 1e-9)) ** 0.5)


def fit_merit(pages: list[Page], prior: Vector) -> Vector:
    cases = [(matrix(page.candidates), right_ones(page)) for page in pages if page.candidates]
    cases = [(features, right) for features, right in cases if right.any()]

    def derivatives(weights: Vector) -> tuple[Vector, Vector]:
        gradient, hessian = np.zeros(len(prior)), np.zeros((len(prior), len(prior)))
        for features, right in cases:
            merits = features @ weights
            odds = np.exp(merits - merits.max())
            chosen, wanted = odds / odds.sum(), odds * right / (odds @ right)
            centred = features - chosen @ features
            gradient += (chosen - wanted) @ features
            hessian += centred.T @ (centred * chosen[:, None])
        return gradient, hessian

    return newton(prior, np.full(len(prior), PULL), derivatives)


def in_order(page: Page, merit: Vector, accept: Callable[[Candidate, float], bool]) -> list[Candidate]:
    """The best candidate, then each that overlaps no earlier one and is accepted, given how far it is behind."""
    merits = matrix(page.candidates) @ merit if page.candidates else np.zeros(0)
    chosen: list[Candidate] = []
    taken: set[int] = set()
    for index in np.argsort(-merits, kind="stable"):
        candidate = page.candidates[index]
        if not chosen or (accept(candidate, merits.max() - merits[index]) and not candidate.overlaps(taken)):
            chosen.append(candidate)
            taken.update(*(range(*span) for span in candidate.spans))
    return chosen


def fit_further(pages: list[Page], merit: Vector) -> Vector:
    """A weight for each feature, then one for being behind the first list, then the bias."""
    rows, precisions, stakes = [], [], []
    for page in (page for page in pages if not page.main_only):
        lists = in_order(page, merit, lambda candidate, behind: True)
        for candidate in lists[1:]:
            rows.append([*candidate.features, (np.array(lists[0].features) - candidate.features) @ merit, 1])
            precisions.append(len(candidate.matched) / len(candidate.spans))
            stakes.append(min(len(candidate.spans) / page.labels, 1) ** 0.7)
    features, precision, stake = np.array(rows), np.array(precisions), np.array(stakes)

    def derivatives(weights: Vector) -> tuple[Vector, Vector]:
        chance = 1 / (1 + np.exp(-features @ weights))
        curvature = stake * chance * (1 - chance)
        return (stake * (chance - precision)) @ features, features.T @ (features * curvature[:, None])

    pull = np.append(np.full(len(merit) + 1, FURTHER_PULL * 10), 1e-3)
    weights = newton(np.append(merit * 0.3, [0, -2]), pull, derivatives)
    weights[-1] -= np.log(FURTHER_THRESHOLD / (1 - FURTHER_THRESHOLD))
    return weights


@dataclass
class Model:
    merit: Vector
    further: Vector

    @staticmethod
    def fit(pages: list[Page]) -> "Model":
        merit = fit_merit(pages, np.array([PRIORS.get(name, 0.0) for name in feature_names()]))
        return Model(merit, fit_further(pages, merit))

    def lists(self, page: Page) -> list[Candidate]:
        return in_order(page, self.merit, lambda each, behind: bool(self.further @ [*each.features, behind, 1] > 0))

    def score(self, page: Page) -> float:
        lists = self.lists(page)
        return page.f1(lists[:1] if page.main_only else lists)


def cross_validate(pages: list[Page]) -> list[float]:
    """Each page's score under a model that has seen no page of its site."""
    folds = [hashlib.sha1(page.site.encode()).digest()[0] % FOLDS for page in pages]
    models = [Model.fit([page for page, its in zip(pages, folds) if its != fold]) for fold in range(FOLDS)]
    return [models[fold].score(page) for page, fold in zip(pages, folds)]


def show(title: str, pages: list[Page], scores: list[float]) -> None:
    sets = defaultdict(list)
    for page, score in zip(pages, scores):
        sets[page.set_name].append(score)
    means = {name: fmean(values) for name, values in sets.items()}
    print(f"{title:<16}", *(f"{name}={mean:.3f}" for name, mean in means.items()), f"mean={fmean(means.values()):.3f}")


def write_weights(model: Model, pages: list[Page]) -> None:
    typical = matrix([candidate for page in pages for candidate in page.candidates]).mean(axis=0)
    rows = zip(feature_names(), model.merit, model.further, typical)
    table = "".join(f"    {{Feature::{name}, {a:.2f}, {b:.2f}, {c:.2f}}},\n" for name, a, b, c in rows)
    text = (RANKING / "weights.hpp").read_text()
    text = re.sub(r"(    \{Feature::.*\n)+", table, text)
    text = re.sub(r"(further_behind = )[^;]*", rf"\g<1>{model.further[-2]:.2f}", text)
    text = re.sub(r"(further_bias = )[^;]*", rf"\g<1>{model.further[-1]:.2f}", text)
    (RANKING / "weights.hpp").write_text(text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("program", type=Path, help="refrain-candidates")
    parser.add_argument("corpus", type=Path)
    parser.add_argument("scorer", type=Path, help="the corpus's `score` script")
    parser.add_argument("--write", action="store_true", help="put the weights in lib/ranking/weights.hpp")
    args = parser.parse_args()

    pages = load_pages(args.program, args.corpus, args.scorer, args.program.with_suffix(".cache.json"))
    model = Model.fit(pages)
    show("fitted", pages, [model.score(page) for page in pages])
    show("cross-validated", pages, cross_validate(pages))
    if args.write:
        write_weights(model, pages)


if __name__ == "__main__":
    main()
