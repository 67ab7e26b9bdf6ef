"""The paper's Dual and Dynamic Algorithms in NumPy, vectorised over Bills and a grid of prices."""

import numpy as np

from market import Chain, Floats, Market

GRID_POINTS = 2001
TOLERANCE = 1e-3
MAX_ITERATIONS = 20_000


def dual(curves: Floats, grid: Floats) -> tuple[Floats, int]:
    """Algorithm 1: its last prices, and how many iterations it took."""
    multipliers = np.zeros(len(curves) + 1)
    prices = grid[curves.argmax(axis=1)]
    for iteration in range(1, MAX_ITERATIONS + 1):
        moved = np.maximum(multipliers[1:-1] - np.diff(prices) / np.sqrt(iteration), 0)
        change = np.abs(moved - multipliers[1:-1]).max(initial=0)
        multipliers[1:-1] = moved
        prices = grid[(curves - np.diff(multipliers)[:, None] * grid).argmax(axis=1)]
        if change <= TOLERANCE:
            break
    return prices, iteration


def dynamic(curves: Floats, grid: Floats, start: Floats) -> Floats:
    """Algorithm 2, with a pooled run counting as one element."""
    runs: list[tuple[int, float]] = []
    for position, start_price in enumerate(start):
        first, price = position, float(start_price)
        while runs and runs[-1][1] > price:
            first = runs.pop()[0]
            price = float(grid[curves[first : position + 1].sum(axis=0).argmax()])
        runs.append((first, price))
    lengths = np.diff([first for first, _ in runs] + [len(start)])
    return np.repeat([price for _, price in runs], lengths)


def all_linus(chain: Chain) -> float:
    return chain.visitors * chain.linus_tour


def solve(market: Market) -> tuple[float, int]:
    """The best published profit that passes the audit, and the Dual Algorithm's iterations in all."""
    grid = np.linspace(0, market.cap, GRID_POINTS)
    best, iterations = 0.0, 0
    for chain in market.chains():
        if not len(chain):
            best = max(best, all_linus(chain))
            continue
        curves = chain.curves(grid)
        start, count = dual(curves, grid)
        iterations += count
        prices = dynamic(curves, grid, start)
        fees = chain.lemma_fees(prices)
        value = chain.published(prices, fees)
        if value > best and chain.passes_audit(prices, fees, 1e-9):
            best = value
    return best, iterations
