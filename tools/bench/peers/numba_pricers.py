"""Numba loops with fast maths on NumPy's fastest generator, free of the interpreter's lock."""

from collections.abc import Callable
from math import exp, log, sqrt
from typing import Any

import numba
import numpy as np
import workloads as w
from numpy_pricers import ADJOINT_FACTOR, BASKET_FACTOR, BASKET_MEAN

THREADS = (1, 2)
Sums = tuple[float, float]

# Paths worked on side by side, where one alone would wait for each square root or matrix row.
GROUP = 256
EXERCISE_DATES = w.STEPS_OF["exercise"]


def european(random: Any, paths: int) -> Sums:
    total = squares = 0.0
    for _ in range(paths):
        z = random.standard_normal()
        s = w.SPOT * exp(w.LOG_DRIFT * w.MATURITY + w.VOLATILITY * sqrt(w.MATURITY) * z)
        payoff = max(s - w.STRIKE, 0.0)
        total, squares = total + payoff, squares + payoff * payoff
    return total, squares


def euler(random: Any, paths: int) -> Sums:
    total = squares = 0.0
    for _ in range(paths):
        s = w.SPOT
        for _ in range(w.STEPS):
            s *= 1 + w.RATE * w.H + w.STEP_DEVIATION * random.standard_normal()
        payoff = max(s - w.STRIKE, 0.0)
        total, squares = total + payoff, squares + payoff * payoff
    return total, squares


def asian(random: Any, paths: int) -> Sums:
    total = squares = 0.0
    for _ in range(paths):
        s, running = w.SPOT, 0.0
        for _ in range(w.STEPS):
            s *= exp(w.LOG_DRIFT * w.H + w.STEP_DEVIATION * random.standard_normal())
            running += s
        payoff = max(running / w.STEPS - w.STRIKE, 0.0)
        total, squares = total + payoff, squares + payoff * payoff
    return total, squares


def barrier(random: Any, paths: int) -> Sums:
    """Abandons a path at the barrier, and works out survival only if it ends in the money."""
    total = squares = 0.0
    path = np.full(w.STEPS + 1, w.SPOT)
    for _ in range(paths):
        s = w.SPOT
        for i in range(w.STEPS):
            s *= 1 + w.RATE * w.H + w.STEP_DEVIATION * random.standard_normal()
            if s <= w.LEVEL:
                break
            path[i + 1] = s
        if s > w.STRIKE:
            payoff = s - w.STRIKE
            for i in range(w.STEPS):
                gaps = (path[i] - w.LEVEL) * (path[i + 1] - w.LEVEL)
                exponent = -2 * gaps / (w.STEP_DEVIATION * path[i]) ** 2
                if exponent > -38:
                    payoff *= 1 - exp(exponent)
            total, squares = total + payoff, squares + payoff * payoff
    return total, squares


def basket(random: Any, paths: int) -> Sums:
    total = squares = 0.0
    m, f = BASKET_MEAN, BASKET_FACTOR
    for _ in range(paths):
        x, y, z = random.standard_normal(), random.standard_normal(), random.standard_normal()
        value = (
            exp(m[0] + f[0, 0] * x)
            + exp(m[1] + f[1, 0] * x + f[1, 1] * y)
            + exp(m[2] + f[2, 0] * x + f[2, 1] * y + f[2, 2] * z)
        )
        payoff = max(value - w.BASKET_STRIKE, 0.0)
        total, squares = total + payoff, squares + payoff * payoff
    return total, squares


def lookback(random: Any, paths: int) -> Sums:
    total = squares = 0.0
    for _ in range(paths):
        x = twice_least = 0.0
        for _ in range(w.STEPS):
            rise = w.LOG_DRIFT * w.H + w.STEP_DEVIATION * random.standard_normal()
            reach = sqrt(rise * rise + 2 * w.STEP_DEVIATION**2 * random.standard_exponential())
            twice_least = min(twice_least, 2 * x + rise - reach)
            x += rise
        payoff = w.SPOT * (exp(x) - exp(twice_least / 2))
        total, squares = total + payoff, squares + payoff * payoff
    return total, squares


def heston(random: Any, paths: int) -> Sums:
    total = squares = 0.0
    for _ in range(paths // GROUP):
        variances, x = np.full(GROUP, w.START_VARIANCE), np.full(GROUP, w.RATE * w.MATURITY)
        for _ in range(w.STEPS):
            for p in range(GROUP):
                v = variances[p]
                mean = w.DECAY * v + w.INFLOW
                two_over_psi = mean * mean / (mean - w.INFLOW / 2) * (2 / w.SPREAD)
                if two_over_psi >= 2 / 1.5:
                    b_squared = two_over_psi - 1 + sqrt(two_over_psi * (two_over_psi - 1))
                    a = mean / (1 + b_squared)
                    after = a * (sqrt(b_squared) + random.standard_normal()) ** 2
                    room = 1 - 2 * w.EXPONENT * a
                    x[p] += 0.5 * log(room) - w.EXPONENT * b_squared * a / room
                else:
                    positive = 2 * two_over_psi / (2 + two_over_psi)
                    beta = positive / mean
                    after = max(log(positive) + random.standard_exponential(), 0.0) / beta
                    x[p] -= log(1 - positive + beta * positive / (beta - w.EXPONENT))
                x[p] += w.K2 * after - w.K3 / 2 * v
                x[p] += sqrt(w.K3 * (v + after)) * random.standard_normal()
                variances[p] = after
        payoffs = np.maximum(w.SPOT * np.exp(x) - w.STRIKE, 0.0)
        total, squares = total + payoffs.sum(), squares + payoffs @ payoffs
    return total, squares


def sde(random: Any, paths: int) -> Sums:
    total = squares = 0.0
    for _ in range(paths // GROUP):
        s = np.full(GROUP, w.SPOT)
        for _ in range(w.STEPS):
            for p in range(GROUP):
                deviation = w.ROOT_VOLATILITY * sqrt(w.H * max(s[p], 0.0))
                s[p] += w.RATE * w.H * s[p] + deviation * random.standard_normal()
        payoffs = np.maximum(s - w.STRIKE, 0.0)
        total, squares = total + payoffs.sum(), squares + payoffs @ payoffs
    return total, squares


def adjoint(random: Any, paths: int) -> Sums:
    """Every delta and vega with its error bar. Reports the first vega."""
    stocks = w.ADJOINT_STOCKS
    sums, shares = np.zeros((4, stocks)), np.empty(stocks)
    for _ in range(paths // GROUP):
        for brownian in random.standard_normal((GROUP, stocks)) @ ADJOINT_FACTOR.T:
            for k in range(stocks):
                shares[k] = w.SPOT / stocks * exp(w.LOG_DRIFT + w.VOLATILITY * brownian[k])
            for k in range(stocks if shares.sum() > w.STRIKE else 0):
                vega, delta = shares[k] * (brownian[k] - w.VOLATILITY), shares[k] / w.SPOT
                sums[0, k] += vega
                sums[1, k] += vega * vega
                sums[2, k] += delta
                sums[3, k] += delta * delta
    return sums[0, 0], sums[1, 0]


def exercise(random: Any, paths: int) -> Sums:
    """A cubic from the normal equations, in loops with no branch. Prices on the training paths."""
    h, s = w.MATURITY / EXERCISE_DATES, np.empty((EXERCISE_DATES + 1, paths))
    mean, deviation = (w.PUT_RATE - w.PUT_VOLATILITY**2 / 2) * h, w.PUT_VOLATILITY * sqrt(h)
    s[0] = w.PUT_SPOT
    for date in range(EXERCISE_DATES):
        for p in range(paths):
            s[date + 1, p] = s[date, p] * exp(mean + deviation * random.standard_normal())
    cash = np.maximum(w.PUT_STRIKE - s[-1], 0.0) * exp(-w.PUT_RATE * w.MATURITY)
    for date in range(EXERCISE_DATES - 1, 0, -1):
        discount, row = exp(-w.PUT_RATE * h * date), s[date]
        m0 = m1 = m2 = m3 = m4 = m5 = m6 = y0 = y1 = y2 = y3 = 0.0
        for p in range(paths):
            x = max(w.PUT_STRIKE - row[p], 0.0)
            pays, xx, y = 1.0 if x > 0 else 0.0, x * x, cash[p]
            m0, m1, m2, m3 = m0 + pays, m1 + x, m2 + xx, m3 + xx * x
            m4, m5, m6 = m4 + xx * xx, m5 + xx * xx * x, m6 + xx * xx * xx
            y0, y1, y2, y3 = y0 + pays * y, y1 + x * y, y2 + xx * y, y3 + xx * x * y
        gram = np.array([[m0, m1, m2, m3], [m1, m2, m3, m4], [m2, m3, m4, m5], [m3, m4, m5, m6]])
        a, b, c, d = np.linalg.solve(gram, np.array([y0, y1, y2, y3]))
        for p in range(paths):
            x = w.PUT_STRIKE - row[p]
            stops = (x > 0) & (discount * x > a + x * (b + x * (c + x * d)))
            cash[p] = discount * x if stops else cash[p]
    return cash.sum(), cash @ cash


def compiled(loop: Callable[[Any, int], Sums], discount: float = w.DISCOUNT) -> w.Pricer:
    fast = numba.njit(nogil=True, fastmath=True, error_model="numpy")(loop)

    def price(paths: int, seed: int) -> tuple[float, float]:
        total, squares = fast(np.random.Generator(np.random.SFC64(seed)), paths)
        return w.price_from_sums(total, squares, paths, discount)

    return price


PRICERS = {
    "european": compiled(european),
    "euler": compiled(euler),
    "asian": compiled(asian),
    "barrier": compiled(barrier),
    "basket": compiled(basket, w.BASKET_DISCOUNT),
    "lookback": compiled(lookback),
    "heston": compiled(heston),
    "sde": compiled(sde),
    "adjoint": compiled(adjoint),
    "exercise": compiled(exercise, 1.0),
}
