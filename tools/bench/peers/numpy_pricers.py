"""NumPy on its fastest generator, in place on blocks that fit the cache."""

from collections.abc import Callable
from typing import Any

import numpy as np
import workloads as w
from scipy.special import ndtri
from scipy.stats import qmc

THREADS = (1, 2)
BLOCK = 16384

# The undiscounted payoffs of a block, from a generator and the block's size.
Block = Callable[[Any, int], Any]


def basket_law() -> tuple[Any, Any]:
    """The mean of the log prices, and a factor of their covariance."""
    sigma = np.array(w.BASKET_VOLATILITIES)
    mean = np.log(w.BASKET_SPOTS) + (w.BASKET_RATE - sigma**2 / 2) * w.BASKET_MATURITY
    factor = np.linalg.cholesky(np.array(w.BASKET_CORRELATION))
    return mean, factor * (sigma * w.BASKET_MATURITY**0.5)[:, None]


BASKET_MEAN, BASKET_FACTOR = basket_law()
ADJOINT_FACTOR = np.linalg.cholesky(w.ADJOINT_RHO + (1 - w.ADJOINT_RHO) * np.eye(w.ADJOINT_STOCKS))


def normals(random: Any, mean: float, deviation: float, out: Any) -> Any:
    random.standard_normal(out=out)
    out *= deviation
    out += mean
    return out


def european(random: Any, size: int) -> Any:
    mean = np.log(w.SPOT) + w.LOG_DRIFT * w.MATURITY
    logs = normals(random, mean, w.VOLATILITY * w.MATURITY**0.5, np.empty(size))
    return np.maximum(np.exp(logs, out=logs) - w.STRIKE, 0)


def euler(random: Any, size: int) -> Any:
    s, z = np.full(size, w.SPOT), np.empty(size)
    for _ in range(w.STEPS):
        s *= normals(random, 1 + w.RATE * w.H, w.STEP_DEVIATION, z)
    return np.maximum(s - w.STRIKE, 0)


def asian(random: Any, size: int) -> Any:
    logs, total, z = np.full(size, np.log(w.SPOT)), np.zeros(size), np.empty(size)
    for _ in range(w.STEPS):
        logs += normals(random, w.LOG_DRIFT * w.H, w.STEP_DEVIATION, z)
        total += np.exp(logs, out=z)
    return np.maximum(total / w.STEPS - w.STRIKE, 0)


def barrier(random: Any, size: int) -> Any:
    """Drops the paths that reach the barrier; they add nothing to the sums."""
    s, survival, z = np.full(size, w.SPOT), np.ones(size), np.empty(size)
    for _ in range(w.STEPS):
        after = s * normals(random, 1 + w.RATE * w.H, w.STEP_DEVIATION, z[: len(s)])
        exponent = (s - w.LEVEL) * (after - w.LEVEL) / (s * s) * (-2 / w.STEP_DEVIATION**2)
        survival *= 1 - np.exp(np.maximum(exponent, -38))
        alive = after > w.LEVEL
        s, survival = after[alive], survival[alive]
    return np.maximum(s - w.STRIKE, 0) * survival


def basket(random: Any, size: int) -> Any:
    logs = BASKET_FACTOR @ random.standard_normal((3, size))
    logs += BASKET_MEAN[:, None]
    return np.maximum(np.exp(logs, out=logs).sum(axis=0) - w.BASKET_STRIKE, 0)


def lookback(random: Any, size: int) -> Any:
    x, twice_least, rise = np.zeros(size), np.zeros(size), np.empty(size)
    for _ in range(w.STEPS):
        normals(random, w.LOG_DRIFT * w.H, w.STEP_DEVIATION, rise)
        reach = np.sqrt(rise * rise + 2 * w.STEP_DEVIATION**2 * random.standard_exponential(size))
        np.minimum(twice_least, 2 * x + rise - reach, out=twice_least)
        x += rise
    return w.SPOT * (np.exp(x) - np.exp(twice_least / 2))


def heston(random: Any, size: int) -> Any:
    """Takes the quadratic branch on every path, then mends the few that need the other."""
    v, x = np.full(size, w.START_VARIANCE), np.full(size, w.RATE * w.MATURITY)
    for _ in range(w.STEPS):
        mean = w.DECAY * v + w.INFLOW
        two_over_psi = mean * mean / (mean - w.INFLOW / 2) * (2 / w.SPREAD)
        low = np.flatnonzero(two_over_psi < 2 / 1.5)
        positive = 2 * two_over_psi[low] / (2 + two_over_psi[low])
        two_over_psi[low] = 2
        b_squared = two_over_psi - 1 + np.sqrt(two_over_psi * (two_over_psi - 1))
        a = mean / (1 + b_squared)
        after = a * (np.sqrt(b_squared) + random.standard_normal(size)) ** 2
        room = 1 - 2 * w.EXPONENT * a
        correction = 0.5 * np.log(room) - w.EXPONENT * b_squared * a / room
        beta = positive / mean[low]
        after[low] = np.maximum(np.log(positive) + random.standard_exponential(len(low)), 0) / beta
        correction[low] = -np.log(1 - positive + beta * positive / (beta - w.EXPONENT))
        x += correction + w.K2 * after - w.K3 / 2 * v
        x += np.sqrt(w.K3 * (v + after)) * random.standard_normal(size)
        v = after
    return np.maximum(w.SPOT * np.exp(x) - w.STRIKE, 0)


def sde(random: Any, size: int) -> Any:
    s, z = np.full(size, w.SPOT), np.empty(size)
    for _ in range(w.STEPS):
        random.standard_normal(out=z)
        z *= np.sqrt(np.maximum(s, 0) * (w.ROOT_VOLATILITY**2 * w.H))
        s *= 1 + w.RATE * w.H
        s += z
    return np.maximum(s - w.STRIKE, 0)


def adjoint(paths: int, seed: int) -> tuple[float, float]:
    """Every delta and vega with its error bar. Reports the first vega."""
    random, stocks = np.random.Generator(np.random.SFC64(seed)), w.ADJOINT_STOCKS
    sums = np.zeros((4, stocks))
    for done in range(0, paths, 1024):
        brownian = random.standard_normal((min(1024, paths - done), stocks)) @ ADJOINT_FACTOR.T
        shares = np.exp(w.VOLATILITY * brownian + (w.LOG_DRIFT + np.log(w.SPOT / stocks)))
        paid = shares.sum(axis=1) > w.STRIKE
        shares = shares[paid]
        for row, greek in (0, shares * (brownian[paid] - w.VOLATILITY)), (2, shares / w.SPOT):
            sums[row] += greek.sum(axis=0)
            sums[row + 1] += np.einsum("pk,pk->k", greek, greek)
    return w.price_from_sums(sums[0, 0], sums[1, 0], paths, w.DISCOUNT)


def exercise(paths: int, seed: int) -> tuple[float, float]:
    """A cubic fitted by the normal equations. The price is that on the training paths."""
    dates = w.STEPS_OF["exercise"]
    h, s = w.MATURITY / dates, np.empty((dates, paths))
    mean = (w.PUT_RATE - w.PUT_VOLATILITY**2 / 2) * h
    normals(np.random.Generator(np.random.SFC64(seed)), mean, w.PUT_VOLATILITY * h**0.5, s)
    s[0] += np.log(w.PUT_SPOT)
    for date in range(1, dates):
        s[date] += s[date - 1]
    np.exp(s, out=s)
    cash = np.maximum(w.PUT_STRIKE - s[-1], 0)
    for row in s[-2::-1]:
        cash *= np.exp(-w.PUT_RATE * h)
        paying = np.flatnonzero(row < w.PUT_STRIKE)
        now = w.PUT_STRIKE - row[paying]
        x = now / now.mean() - 1
        basis = np.array([np.ones_like(x), x, x * x, x * x * x])
        stop = now > np.linalg.solve(basis @ basis.T, basis @ cash[paying]) @ basis
        cash[paying[stop]] = now[stop]
    return w.price_from_sums(cash.sum(), cash @ cash, paths, np.exp(-w.PUT_RATE * h))


def sobol_asian(principal: bool) -> w.Pricer:
    """SciPy's scrambled Sobol' points, made into paths by one matrix product."""
    times = w.H * np.arange(1, w.STEPS + 1)
    covariance = np.minimum.outer(times, times)
    if principal:
        values, vectors = np.linalg.eigh(covariance)
        factor = (vectors * np.sqrt(values))[:, ::-1]
    else:
        # The bridge is Cholesky's factor, with the dates in the order in which it fills them.
        order = np.array(sorted(range(1, w.STEPS + 1), key=lambda i: -(i & -i))) - 1
        factor = np.linalg.cholesky(covariance[np.ix_(order, order)])[np.argsort(order)]
    loadings, mean = w.VOLATILITY * factor.T, np.log(w.SPOT) + w.LOG_DRIFT * times

    def price(paths: int, seed: int) -> tuple[float, float]:
        each, means = paths // w.REPLICATES, np.zeros(w.REPLICATES)
        for replicate in range(w.REPLICATES):
            points = qmc.Sobol(w.STEPS, rng=np.random.default_rng([seed, replicate]))
            for done in range(0, each, 1024):
                logs = ndtri(points.random(min(1024, each - done)) + 2.0**-31) @ loadings + mean
                averages = np.exp(logs, out=logs).mean(axis=1)
                means[replicate] += np.maximum(averages - w.STRIKE, 0).sum() / each
        return w.price_from_sums(means.sum(), means @ means, w.REPLICATES, w.DISCOUNT)

    return price


def in_blocks(block: Block, discount: float = w.DISCOUNT) -> w.Pricer:
    def price(paths: int, seed: int) -> tuple[float, float]:
        random = np.random.Generator(np.random.SFC64(seed))
        total = squares = 0.0
        for done in range(0, paths, BLOCK):
            payoffs = block(random, min(BLOCK, paths - done))
            total += payoffs.sum()
            squares += payoffs @ payoffs
        return w.price_from_sums(total, squares, paths, discount)

    return price


PRICERS = {
    "european": in_blocks(european),
    "euler": in_blocks(euler),
    "asian": in_blocks(asian),
    "barrier": in_blocks(barrier),
    "basket": in_blocks(basket, w.BASKET_DISCOUNT),
    "lookback": in_blocks(lookback),
    "heston": in_blocks(heston),
    "bridge": sobol_asian(principal=False),
    "components": sobol_asian(principal=True),
    "sde": in_blocks(sde),
    "adjoint": adjoint,
    "exercise": exercise,
}
