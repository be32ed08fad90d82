"""QuantLib's Monte Carlo engines. They have no Euler scheme on S and no survival product."""

from typing import Any

import QuantLib as ql
import workloads as w

THREADS = (1,)
TODAY = ql.Date(1, 1, 2024)
DAY_COUNT = ql.Actual360()
ql.Settings.instance().evaluationDate = TODAY

# Dates are whole days, so a year is stretched to 384 of them, with rate and variance to match.
DAYS_PER_YEAR = 384
STRETCH = DAYS_PER_YEAR / 360


def stock(spot: float, rate: float, volatility: float) -> Any:
    curve = ql.FlatForward(TODAY, rate / STRETCH, DAY_COUNT)
    surface = ql.BlackConstantVol(TODAY, ql.NullCalendar(), volatility / STRETCH**0.5, DAY_COUNT)
    return ql.BlackScholesProcess(
        ql.QuoteHandle(ql.SimpleQuote(spot)),
        ql.YieldTermStructureHandle(curve),
        ql.BlackVolTermStructureHandle(surface),
    )


def date(years: float) -> Any:
    return TODAY + round(years * DAYS_PER_YEAR)


def priced(option: Any, engine: Any) -> tuple[float, float]:
    option.setPricingEngine(engine)
    return option.NPV(), option.errorEstimate()


STOCK = stock(w.SPOT, w.RATE, w.VOLATILITY)
CALL = ql.PlainVanillaPayoff(ql.Option.Call, w.STRIKE)
EXPIRY = ql.EuropeanExercise(date(w.MATURITY))


def european(paths: int, seed: int) -> tuple[float, float]:
    engine = ql.MCEuropeanEngine(STOCK, "pr", timeSteps=1, requiredSamples=paths, seed=seed)
    return priced(ql.VanillaOption(CALL, EXPIRY), engine)


def asian(paths: int, seed: int) -> tuple[float, float]:
    dates = [date(i * w.H) for i in range(1, w.STEPS + 1)]
    option = ql.DiscreteAveragingAsianOption(ql.Average.Arithmetic, 0, 0, dates, CALL, EXPIRY)
    engine = ql.MCDiscreteArithmeticAPEngine(
        STOCK, "pr", brownianBridge=False, requiredSamples=paths, seed=seed
    )
    return priced(option, engine)


def basket(paths: int, seed: int) -> tuple[float, float]:
    terms = zip(w.BASKET_SPOTS, w.BASKET_VOLATILITIES, strict=True)
    stocks = ql.StochasticProcessArray(
        [stock(spot, w.BASKET_RATE, volatility) for spot, volatility in terms],
        w.BASKET_CORRELATION,
    )
    call = ql.PlainVanillaPayoff(ql.Option.Call, w.BASKET_STRIKE)
    option = ql.BasketOption(
        ql.AverageBasketPayoff(call, ql.Array(3, 1.0)), ql.EuropeanExercise(date(w.BASKET_MATURITY))
    )
    engine = ql.MCEuropeanBasketEngine(stocks, "pr", timeSteps=1, requiredSamples=paths, seed=seed)
    return priced(option, engine)


PRICERS = {"european": european, "asian": asian, "basket": basket}
