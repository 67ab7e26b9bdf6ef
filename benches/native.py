"""The command against the first release, NumPy and SciPy. The two sides of each ratio are timed in turn, in one run."""

import json
import os
import platform
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

# Threads only slow SciPy on matrices this small, and ours has one. This must precede the imports.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import scipy
from scipy.optimize import isotonic_regression

import full_scipy
import paper_numpy
from market import mobility
from timing import COMMAND, peak_bytes, report, run, seconds

FIRST_RELEASE = Path(__file__).parent.parent / "target/first-release/target/release/wifi-contracts"
MILLION = 1_000_000
SWEPT_HOMES = (0.5, 0.6, 0.7, 0.79)
# Keys for K types. Few of the first market's prices are below the cap, and many of the others' are.
LARGE_MARKETS: dict[str, Callable[[int], str]] = {
    "qualities 1..K, 10 owners a type": lambda types: f"owners={10 * types}&aliens={types}",
    "qualities 1..20, 10 owners a type": lambda types: f"owners={10 * types}&aliens={types}&quality=1..20",
    "qualities 1..20, 1,000 owners a type, peak=0.3": lambda types: (
        f"owners={1000 * types}&aliens={100 * types}&quality=1..20&peak=0.3"
    ),
}


# Keys under which there is no closed form.
GRID_KEYS = ("objective=cash&p0=1", "demand=T/(1%2Bsqrt(p/q))", "demand=T/(1%2Bp/q)^0.7")


def large_markets() -> None:
    values = np.linspace(0, 1, MILLION) + np.random.default_rng(0).normal(0, 0.01, MILLION)
    for name, keys in LARGE_MARKETS.items():
        large, small = (f"types={types}&{keys(types)}" for types in (MILLION, MILLION // 10))
        peer, first, ours, tenth = seconds(
            partial(isotonic_regression, values),
            partial(run, "solve", large, "--format", "summary", command=FIRST_RELEASE),
            partial(run, "solve", large, "--format", "summary"),
            partial(run, "solve", small, "--format", "summary"),
            rounds=21,
        )
        timing = f"{ours / peer:.1f} times one isotonic regression ({1e3 * ours:.0f} ms to {1e3 * peer:.1f} ms)"
        report(f"1,000,000 types: {name}", timing, "at most 5", met=ours <= 5 * peer)
        report("against the first release", f"{ours / first:.2f} times as long", "at most 1", met=ours <= first)
        each = peak_bytes(large) / MILLION
        report("its memory", f"{each:.0f} bytes a type", "at most 150", met=each <= 150)
        report("its growth from 100,000 types", f"{ours / tenth:.1f} times", "at most 13", met=ours <= 13 * tenth)


def short_menus() -> None:
    for name, keys in LARGE_MARKETS.items():
        solve = partial(run, "solve", f"types={MILLION}&{keys(MILLION)}", "--format", "summary")
        free, short = seconds(solve, partial(solve, "items=5"), rounds=11)
        result = f"{short / free:.1f} times as long as with no limit"
        report(f"1,000,000 types and `items=5`: {name}", result, "at most 10", met=short <= 10 * free)


def against_first_release(work: str, arguments: list[str], objective: str, target: int) -> None:
    """The arguments are those of a sweep, whose values must be no lower than the first release's."""
    both = [partial(run, "sweep", *arguments, "--format", "json", command=each) for each in (FIRST_RELEASE, COMMAND)]
    first, ours = seconds(*both, rounds=3)
    before, now = ([point["profit"][objective] for point in json.loads(sweep())] for sweep in both)
    fall = max(1 - value / earlier for earlier, value in zip(before, now, strict=True))
    result = f"{first / ours:.1f} times faster ({1e3 * ours / len(now):.1f} ms a solve); lower by {fall:.0e} at most"
    report(work, result, f"{target}, and lower by rounding alone", met=first >= target * ours and fall <= 1e-12)


def at_the_limit(work: str, query: str) -> None:
    solve = partial(run, "solve", query, "--format", "json")
    (taken,), megabytes = seconds(solve, rounds=3), peak_bytes(query) / 1e6
    result = f"{taken:.1f} s and {megabytes:.0f} MB, {json.loads(solve())['status']}"
    report(work, result, "a few seconds, and 200 MB", met=taken <= 5 and megabytes <= 200)


def full() -> None:
    for preset in ("mobility", "mobility1", "mobility2", "mobility3"):
        keys = f"preset={preset}&method=full"
        against_first_release(f"`full` on `{preset}`", ["home.1:0.5:0.79:30", keys], "published", 5)
        three = ["home.1:0.5:0.74:7", f"{keys}&home=0.5,0.75,0.8"]
        against_first_release("the same with three classes", three, "published", 5)


def grids() -> None:
    for keys in GRID_KEYS:
        objective = "cash" if "cash" in keys else "published"
        market = {
            types: f"types={types}&owners={10 * types}&quality=1..20&pmax=10&{keys}" for types in (400, 1000, 10_000)
        }
        for types in (400, 1000):
            sweep = [f"aliens:{types}:{20 * types}:2", market[types]]
            against_first_release(f"`{keys}`, {types:,} types", sweep, objective, 10)
        at_the_limit("the same, 10,000 types", f"{market[10_000]}&aliens=100000")


def launch() -> None:
    """The whole process. Starting it is most of that, and varies by more than the rest takes."""
    for preset in ("intro", "case2", "mobility", "cash"):
        (whole,) = seconds(partial(run, "launch", f"preset={preset}"), rounds=41)
        report(f"`launch` on `{preset}`", f"{1e3 * whole:.1f} ms", "a frame", met=whole <= 1 / 60)


def sweep_against_the_paper() -> None:
    steps, homes = 29_001, SWEPT_HOMES
    sweep = partial(run, "sweep", f"home.1:0.5:0.79:{steps}", "preset=mobility", "--format", "csv")
    answers: list[tuple[float, int]] = []
    (peer,) = seconds(lambda: answers.extend(paper_numpy.solve(mobility(home)) for home in homes), rounds=1)
    (ours,) = seconds(sweep, rounds=3)
    for home, (value, _) in zip(homes, answers, strict=True):
        exact = json.loads(run("solve", "preset=mobility", f"home={home},0.8", "--format", "json"))
        if abs(value / exact["profit"]["published"] - 1) > 1e-3:
            sys.exit(f"NumPy's answer at {home}, {value}, is not ours, {exact['profit']}")
    peer, ours = peer / len(homes), ours / steps
    iterations = statistics.mean(count for _, count in answers)
    result = f"{peer / ours:,.0f} times faster ({1e6 * ours:.0f} µs to {peer:.2f} s and {iterations:,.0f} iterations)"
    report("`mobility`, per solve in a sweep, against the paper in NumPy", result, "30,000", met=peer >= 30_000 * ours)


def the_peers_cap() -> None:
    """How much of the NumPy peer's time is its cap on iterations, which the paper does not give."""
    usual = paper_numpy.MAX_ITERATIONS
    for cap in (usual, 100):
        paper_numpy.MAX_ITERATIONS = cap
        start = time.process_time()
        values = [paper_numpy.solve(mobility(home))[0] for home in SWEPT_HOMES]
        result = f"{(time.process_time() - start) / len(values):.3f} s a solve, for " + ", ".join(
            f"{value:.2f}" for value in values
        )
        print(f"| the paper in NumPy, capped at {cap:,} iterations | {result} | | |", flush=True)
    paper_numpy.MAX_ITERATIONS = usual


def full_against_slsqp() -> None:
    solve = partial(run, "solve", "preset=mobility", "home=0.65,0.8", "method=full", "--format", "json")
    peer, ours = seconds(partial(full_scipy.solve, mobility(0.65)), solve, rounds=5)
    (peer_value, tried), value = full_scipy.solve(mobility(0.65)), json.loads(solve())["profit"]["published"]
    result = (
        f"{peer / ours:.0f} times faster ({1e3 * ours:.0f} ms to {peer:.2f} s on {tried} candidates); "
        f"{value:.6f} to {peer_value:.6f}"
    )
    met = peer >= 10 * ours and value >= peer_value * (1 - 1e-9)
    report("`method=full` against SLSQP", result, "10, and no lower in value", met=met)


if __name__ == "__main__":
    print(f"{platform.platform()}, {os.cpu_count()} cores, NumPy {np.__version__}, SciPy {scipy.__version__}\n")
    print("| work | measured | target | |\n|---|---|---|---|")
    peers = (sweep_against_the_paper, the_peers_cap, full_against_slsqp)
    for benchmark in (large_markets, short_menus, full, grids, launch, *peers):
        if sys.argv[1:] in ([], [benchmark.__name__]):
            benchmark()
