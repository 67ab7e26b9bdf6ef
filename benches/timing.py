"""Runs the command, times it, and prints a row of results."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

COMMAND = Path(__file__).parent.parent / "target/release/wifi-contracts"


def run(*arguments: str, command: Path = COMMAND) -> bytes:
    return subprocess.run([command, *arguments], check=True, capture_output=True).stdout


def seconds(*works: Callable[[], object], rounds: int) -> list[float]:
    """Each work's median time, over rounds that take them in turn."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(rounds):
        for work, taken in zip(works, times, strict=True):
            start = time.perf_counter()
            work()
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken) for taken in times]


def peak_bytes(*arguments: str) -> int:
    """A solve's peak resident memory. A child inherits its parent's peak, so a bare Python starts it."""
    script = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, capture_output=True);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    peak = subprocess.check_output([sys.executable, "-c", script, COMMAND, "solve", *arguments, "--format", "summary"])
    return int(peak) * (1 if sys.platform == "darwin" else 1024)


def report(work: str, result: str, target: str, *, met: bool) -> None:
    print(f"| {work} | {result} | {target} | {'met' if met else 'MISSED'} |", flush=True)
