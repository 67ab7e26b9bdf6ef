"""The model in NumPy, shared by the two Python peers."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations_with_replacement

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


def payment(quality: Floats, price: Floats | float) -> Floats:
    """g(p) under the paper's demand, with T = 1."""
    return price * quality / (quality + price)


@dataclass(frozen=True)
class Market:
    """A market with no empty cell, and p0 at the cap."""

    quality: Floats
    home: Floats
    counts: Floats
    aliens: float
    cap: float

    def chains(self) -> Iterator["Chain"]:
        """Every choice of critical types m_1 >= ... >= m_L."""
        for cuts in combinations_with_replacement(range(len(self.quality), -1, -1), len(self.home)):
            yield Chain(self, cuts)


def mobility(first_home: float) -> Market:
    """The `mobility` preset."""
    return Market(np.arange(1.0, 21.0), np.array([first_home, 0.8]), np.full((20, 2), 100.0), 2400, 10)


class Chain:
    """One candidate's Bills in (k, l) order."""

    def __init__(self, market: Market, cuts: tuple[int, ...]) -> None:
        total = market.counts.sum()
        chance = (1 - market.home) / total
        is_bill = np.arange(len(market.quality))[:, None] >= np.array(cuts)
        ranks, classes = np.nonzero(is_bill)
        self.cap = market.cap
        self.quality: Floats = market.quality[ranks]
        self.owners: Floats = market.counts[is_bill]
        self.chance: Floats = chance[classes]
        self.visitors = float(market.aliens / total + self.chance @ self.owners)
        self.linus_tour = float((market.counts * ~is_bill).sum(axis=1) @ payment(market.quality, market.cap))
        with_linus = np.array(cuts) > 0
        self.linus_quality: Floats = market.quality[np.array(cuts)[with_linus] - 1]
        self.linus_chance: Floats = chance[with_linus]
        self.own_visitors: Floats = self.visitors - self.chance
        self.fee_visitors: Floats = self.own_visitors.copy()
        self.fee_visitors[:1] = self.visitors
        self.weight: Floats = self.fee_visitors * np.cumsum(self.owners[::-1])[::-1]

    def __len__(self) -> int:
        return len(self.quality)

    def curves(self, grid: Floats) -> Floats:
        """f_i at each price of the grid, a row for each Bill."""
        weighted = self.weight[:, None] * payment(self.quality[:, None], grid)
        weighted[:-1] -= weighted[1:].copy()
        return weighted

    def tour(self, prices: Floats) -> float:
        """V."""
        return self.linus_tour + float(self.owners @ payment(self.quality, prices))

    def lemma_fees(self, prices: Floats) -> Floats:
        below = np.concatenate([[0.0], prices[:-1]])
        steps = self.fee_visitors * (payment(self.quality, prices) - payment(self.quality, below))
        return np.cumsum(steps) - self.chance[0] * self.tour(prices)

    def published(self, prices: Floats, fees: Floats) -> float:
        uncollected = self.owners.sum() * self.chance[:1].sum() * self.tour(prices)
        return float(self.visitors * self.linus_tour + self.owners @ fees + uncollected)

    def passes_audit(self, prices: Floats, fees: Floats, tolerance: float) -> bool:
        tour = self.tour(prices)
        takings = self.own_visitors[:, None] * payment(self.quality[:, None], prices) - fees
        payoffs = self.visitors * payment(self.quality, prices) - fees - self.chance * tour
        tempted = self.visitors * payment(self.linus_quality[:, None], prices) - fees
        gains = [takings - np.diag(takings)[:, None], -payoffs, tempted - self.linus_chance[:, None] * tour]
        return all(gain.max(initial=0) <= tolerance for gain in gains)
