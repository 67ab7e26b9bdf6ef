"""The largest and slowest legal inputs, against their targets, and how well the progress bar keeps time."""

import json
import math
import os
import pty
import random
import re
import subprocess
import sys
import tempfile
import termios
import time
import zipfile
from functools import partial
from pathlib import Path

from timing import COMMAND, peak_bytes, report, run, seconds

POWER = "T/(1%2Bp/q)^0.7"
LARGE = "types=10000&owners=100000&quality=1..20&pmax=10"
LONG_FORMULA = f"{LARGE}&aliens=100000&demand=" + "%2B".join([POWER] * 35)
# The most types, by classes: with a closed form, and on a grid.
MOST_TYPES = {1: (2_000_000, 10_000), 2: (998, 102), 3: (142, 37), 4: (56, 21), 6: (23, 11), 12: (9, 5)}
ON_A_GRID = ("objective=cash", f"demand={POWER}", "demand=T*min(1,q/p)", "objective=cash&demand=T/(1%2Bsqrt(p/q))")
PATIENCE_SECONDS = 20


def timed(query: str) -> tuple[float, float, str]:
    """The median time of a solve, its gap as a share of the bound, and its status."""
    solve = partial(run, "solve", query, "--format", "json")
    (taken,), answer = seconds(solve, rounds=3), json.loads(solve())
    return taken, answer["gap"] / answer["bound"], answer["status"]


def best() -> None:
    markets = ("home=0.7,0.8", "home=0.7,0.8&quality=1..20", "home=0.5,0.8&quality=1..20")
    six = ("home=0.3,0.4,0.5,0.6,0.7,0.8", "home=0.7,0.72,0.74,0.76,0.78,0.8")
    for types, all_keys, most_seconds, most_gap in (
        (200, markets, 0.5, 1e-9),
        (998, markets, 5, 1e-3),
        (23, six, 5, 0.01),
    ):
        for keys in all_keys:
            taken, gap, status = timed(f"preset=mobility&method=best&types={types}&{keys}")
            result, target = f"{taken:.2f} s, {status}, gap {gap:.0e}", f"{most_seconds} s, gap {most_gap:g}"
            report(f"`best`, {types} types, `{keys}`", result, target, met=taken <= most_seconds and gap <= most_gap)


def few_owners_a_cell(types: int) -> str:
    return f"types={types}&home=0.34,0.96&owners={4 * types}&aliens={types // 5}&pmax=100&peak=0.9"


def cliffs() -> None:
    half, whole = seconds(
        *(partial(run, "solve", few_owners_a_cell(k), "--format", "json") for k in (499, 998)), rounds=9
    )
    result = f"{whole:.2f} s, {whole / half:.1f} times that of 499 types"
    report(f"`{few_owners_a_cell(998)}`", result, "0.5 s, and 4 times", met=whole <= min(0.5, 4 * half))
    short_and_free = "types=100&home=0.5,0.8&owners=4000&aliens=200&pmax=20&focus=0&quality=1..20&method=full&items=5"
    for query, target in (
        *((f"{LARGE}&aliens={aliens}&objective=cash&p0=1&items=20", 3) for aliens in (100_000, 10_000)),
        (f"{short_and_free}&demand={POWER}", 5),
        *((f"{LARGE}&aliens={aliens}&demand={POWER}", 2) for aliens in (100_000, 10_000)),
    ):
        taken, _, status = timed(query)
        report(f"`{query}`", f"{taken:.2f} s, {status}", f"{target} s", met=taken <= target)


def files() -> None:
    with tempfile.TemporaryDirectory() as folder:
        table, lines, workbook = (Path(folder, name) for name in ("owners.csv", "lines.txt", "wide.xlsx"))
        dice = random.Random(0)
        table.write_text(
            "quality,home\n" + "".join(f"{dice.uniform(1, 20):.3f},{dice.random():.2f}\n" for _ in range(10**6))
        )
        keys = ("types=20", "classes=2", "--population", str(table), "--format", "csv")
        works = []
        for count in (1, 2001):
            lines.with_suffix(f".{count}").write_text("".join(f"aliens={1000 * line}\n" for line in range(count)))
            works.append(partial(run, "batch", str(lines.with_suffix(f".{count}")), *keys))
        one, many, swept = seconds(*works, partial(run, "sweep", "aliens:0:2000000:2001", *keys), rounds=3)
        each, result = (many - one) / 2000, f"{many / swept:.1f} times as long as a sweep"
        report(
            "`batch --population` of a million rows", f"{1e3 * each:.2f} ms a line, {result}", "5 ms", met=each <= 5e-3
        )

        write_workbook(workbook, "XFD")
        far = peak_bytes("--population", str(workbook), "--column", "quality=1")
        write_workbook(workbook, "B")
        near = peak_bytes("--population", str(workbook), "--column", "quality=1")
        result = f"{far / 1e6:.0f} MB, {far / near:.2f} times that with A and B"
        report("An xlsx of 2,000 rows in columns A and XFD", result, "by its cells", met=far <= 1.5 * near)


def write_workbook(path: Path, second_column: str) -> None:
    cells = (
        f'<row><c r="A{row}"><v>{row}</v></c><c r="{second_column}{row}"><v>1</v></c></row>' for row in range(1, 2001)
    )
    sheet = f"<worksheet><sheetData>{''.join(cells)}</sheetData></worksheet>"
    model = Path(__file__).parent.parent / "tests/inputs/survey-xlsxwriter.xlsx"
    with zipfile.ZipFile(model) as parts, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as workbook:
        for name in parts.namelist():
            workbook.writestr(name, sheet if name == "xl/worksheets/sheet1.xml" else parts.read(name))


def watched(query: str, patience: float) -> tuple[float, list[tuple[float, float]]]:
    """Solves with a terminal for standard error. Gives the time, and each time at which the bar showed a share."""
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    start, shown = time.perf_counter(), []
    arguments: list[str | Path] = [COMMAND, "solve", query, "--format", "csv"]
    with subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=terminal, env={"TERM": "xterm"}) as process:
        os.close(terminal)
        try:
            while time.perf_counter() - start < patience and (text := os.read(screen, 4096)):
                shown += [
                    (time.perf_counter() - start, int(percent) / 100)
                    for percent in re.findall(rb"solving.*?(\d+)%", text)
                ]
        except OSError:
            pass  # Linux says so when the other end has closed.
        process.kill()
    os.close(screen)
    return time.perf_counter() - start, shown


def worst_lag(taken: float, shown: list[tuple[float, float]]) -> float:
    return max((abs(share - moment / taken) for moment, share in shown), default=0)


def progress() -> None:
    for name, query in (
        ("35 copies of a formula, 10,000 types", LONG_FORMULA),
        ("One copy", f"{LARGE}&aliens=10000&demand={POWER}"),
        ("Cash and `items=20`", f"{LARGE}&aliens=10000&objective=cash&p0=1&items=20"),
        ("`best`, 998 types", "preset=mobility&method=best&types=998&quality=1..20"),
    ):
        taken, shown = watched(query, math.inf)
        first, lag = shown[0][0] if shown else taken, worst_lag(taken, shown)
        result = f"first after {first:.1f} s of {taken:.1f}; {100 * lag:.0f} points off at most"
        report(f"The bar: {name}", result, "1 s, and 25 points", met=first <= 1 and lag <= 0.25)


def random_query(dice: random.Random) -> str:
    classes, is_on_a_grid = dice.choice((1, 1, 2, 2, 2, 3, 4, 6, 12)), dice.random() < 0.35
    types = max(2, int(MOST_TYPES[classes][is_on_a_grid] * dice.choice((1, 1, dice.uniform(0.2, 1)))))
    owners, cap = (
        min(2 * 10**9, types * classes * dice.choice((1, 2, 5, 20, 1000))),
        round(math.exp(dice.uniform(0, 5)), 2),
    )
    least, spread = dice.uniform(0, 0.7), dice.choice((0.03, 0.3))
    keys = [
        f"types={types}&owners={owners}&peak={dice.random():.2f}&focus={dice.choice((0, 1, 4, 10))}&pmax={cap}",
        "home=" + ",".join(f"{least + spread * dice.random():.4f}" for _ in range(classes)),
        f"aliens={min(10**9, int(owners * dice.choice((0, 0.2, 1.5, 1.5, 10)) * dice.random()))}",
        f"method={dice.choice(('pooling', 'best'))}",
    ]
    maybe = (
        (0.5, "quality=1..20"),
        (1 if is_on_a_grid else 0.3, f"p0={cap * dice.random():.3f}"),
        (is_on_a_grid, dice.choice(ON_A_GRID)),
        (0.25, f"items={dice.choice((1, 2, 3, 5, 20))}"),
        (0.15, f"minbills={dice.random():.2f}"),
    )
    return "&".join(keys + [key for chance, key in maybe if dice.random() < chance])


def slowest() -> None:
    """Seeded scenarios at or near the limits on size."""
    dice = random.Random(2018)
    runs = sorted(
        ((*watched(query, PATIENCE_SECONDS), query) for query in (random_query(dice) for _ in range(200))), reverse=True
    )
    long = [(taken, shown) for taken, shown, _ in runs if 2 <= taken < PATIENCE_SECONDS]
    lags = sorted(worst_lag(*each) for each in long)
    first = max(shown[0][0] if shown else taken for taken, shown, _ in runs if taken >= 2)
    print(f"| {len(runs)} random scenarios | median {runs[len(runs) // 2][0]:.2f} s | | |")
    result = f"first after {first:.1f} s at most; off by a median of {100 * lags[len(lags) // 2]:.0f} points, and {100 * lags[-1]:.0f} at most"
    print(f"| The bar in the {len(long)} that ended after over 2 s | {result} | | |")
    for taken, _, query in runs[:10]:
        print(f"| `{query}` | {'over ' * (taken >= PATIENCE_SECONDS)}{taken:.1f} s | | |")


if __name__ == "__main__":
    print("| work | measured | target | |\n|---|---|---|---|")
    for benchmark in (best, cliffs, files, progress, slowest):
        if sys.argv[1:] in ([], [benchmark.__name__]):
            benchmark()
