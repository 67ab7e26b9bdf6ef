"""Problem 4 by SciPy's SLSQP with exact Jacobians, trying critical types in the order of their bound."""

import numpy as np
from scipy.optimize import minimize

from market import Chain, Floats, Market, payment
from paper_numpy import GRID_POINTS, all_linus, dynamic


def marginal(quality: Floats, price: Floats) -> Floats:
    return (quality / (quality + price)) ** 2


def free_fees(chain: Chain, start: Floats) -> float:
    """The published profit that SLSQP reaches from these prices, or -inf if it fails the audit."""
    size, quality, omega, mu = len(chain), chain.quality, chain.own_visitors, chain.visitors
    bills = chain.owners.sum()
    identity = np.eye(size)
    step = np.diff(identity, axis=0)

    def objective(point: Floats) -> float:
        return -chain.published(point[:size], point[size:]) / bills

    def gradient(point: Floats) -> Floats:
        by_price = chain.chance[0] * chain.owners * marginal(quality, point[:size])
        return -np.concatenate([by_price, chain.owners / bills])

    def slacks(point: Floats) -> Floats:
        prices, fees = point[:size], point[size:]
        tour = chain.tour(prices)
        linus = fees + chain.linus_chance[:, None] * tour - mu * payment(chain.linus_quality[:, None], prices)
        return np.concatenate(
            [
                np.diff(prices),
                omega[1:] * (payment(quality[1:], prices[1:]) - payment(quality[1:], prices[:-1])) - np.diff(fees),
                np.diff(fees) - omega[:-1] * (payment(quality[:-1], prices[1:]) - payment(quality[:-1], prices[:-1])),
                mu * payment(quality, prices) - fees - chain.chance * tour,
                linus.ravel(),
            ]
        )

    def jacobian(point: Floats) -> Floats:
        prices = point[:size]
        slopes = marginal(quality[:, None], prices)
        tour = chain.owners * np.diag(slopes)
        rows = [
            [step, np.zeros_like(step)],
            [omega[1:, None] * slopes[1:] * step, -step],
            [-omega[:-1, None] * slopes[:-1] * step, step],
            [mu * slopes * identity - np.outer(chain.chance, tour), -identity],
        ]
        for linus_quality, chance in zip(chain.linus_quality, chain.linus_chance, strict=True):
            rows.append([chance * tour - mu * np.diag(marginal(linus_quality, prices)), identity])
        return np.block(rows)

    # SciPy's stubs allow a constraint's Jacobian only one row.
    found = minimize(  # type: ignore[call-overload]
        objective,
        np.concatenate([start, chain.lemma_fees(start)]),
        jac=gradient,
        method="SLSQP",
        bounds=[(0.0, chain.cap)] * size + [(-np.inf, np.inf)] * size,
        constraints={"type": "ineq", "fun": slacks, "jac": jacobian},
        options={"maxiter": 200, "ftol": 1e-10},
    )
    prices, fees = found.x[:size], found.x[size:]
    return chain.published(prices, fees) if chain.passes_audit(prices, fees, 1e-8) else -np.inf


def solve(market: Market) -> tuple[float, int]:
    """The best published profit, and how many candidates went to SLSQP."""
    grid = np.linspace(0, market.cap, GRID_POINTS)
    best, tried = 0.0, 0
    candidates: list[tuple[float, Chain, Floats]] = []
    for chain in market.chains():
        if not len(chain):
            best = max(best, all_linus(chain))
            continue
        curves = chain.curves(grid)
        prices = dynamic(curves, grid, grid[curves.argmax(axis=1)])
        candidates.append((chain.published(prices, chain.lemma_fees(prices)), chain, prices))
    for bound, chain, prices in sorted(candidates, key=lambda candidate: -candidate[0]):
        if bound <= best:
            break
        best, tried = max(best, free_fees(chain, prices)), tried + 1
    return best, tried
