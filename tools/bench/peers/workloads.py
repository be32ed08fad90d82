"""The contracts that every implementation prices; Workload.java has the same numbers."""

from collections.abc import Callable
from math import exp, sqrt

SPOT, STRIKE, RATE, VOLATILITY, MATURITY, LEVEL, STEPS = 100.0, 110.0, 0.05, 0.5, 1.0, 90.0, 64
H = MATURITY / STEPS
LOG_DRIFT = RATE - VOLATILITY**2 / 2
STEP_DEVIATION = VOLATILITY * sqrt(H)
DISCOUNT = exp(-RATE * MATURITY)

# Hulley, Lotter and McWalter's Example 4.1.
BASKET_SPOTS = [25.0, 55.0, 120.0]
BASKET_VOLATILITIES = [0.40, 0.25, 0.30]
BASKET_CORRELATION = [[1.0, 0.8, 0.9], [0.8, 1.0, 0.75], [0.9, 0.75, 1.0]]
BASKET_STRIKE, BASKET_RATE, BASKET_MATURITY = 200.0, 0.1, 1.5
BASKET_DISCOUNT = exp(-BASKET_RATE * BASKET_MATURITY)

# Heston's variance, and the constants of Andersen's QE step.
START_VARIANCE, KAPPA, THETA, XI, RHO = 0.04, 2.0, 0.06, 0.4, -0.7
DECAY = exp(-KAPPA * H)
INFLOW, SPREAD = THETA * (1 - DECAY), XI**2 * (1 - DECAY) / KAPPA
K2, K3 = H / 2 * (KAPPA * RHO / XI - 0.5) + RHO / XI, H / 2 * (1 - RHO**2)
EXPONENT = K2 + K3 / 2

REPLICATES, ROOT_VOLATILITY = 16, 5.0
ADJOINT_STOCKS, ADJOINT_RHO = 50, 0.3

# Longstaff and Schwartz's first put.
PUT_SPOT, PUT_STRIKE, PUT_RATE, PUT_VOLATILITY, PUT_PATHS = 36.0, 40.0, 0.06, 0.2, 100_000

# The others have STEPS.
STEPS_OF = {"european": 1, "basket": 1, "adjoint": 1, "exercise": 50}

# From a number of paths and a seed to a price and its standard error, on one thread.
Pricer = Callable[[int, int], tuple[float, float]]


def price_from_sums(
    total: float, squares: float, paths: int, discount: float
) -> tuple[float, float]:
    mean = total / paths
    return discount * mean, discount * sqrt((squares / paths - mean**2) / (paths - 1))
