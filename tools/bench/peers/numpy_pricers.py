"""NumPy on its fastest generator, in place on blocks that fit the cache."""

from collections.abc import Callable
from typing import Any

import numpy as np
import workloads as w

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
}
