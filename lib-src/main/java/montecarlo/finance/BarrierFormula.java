package montecarlo.finance;

import montecarlo.numerics.Normal;

/**
 * Calls and puts with one continuously watched barrier, by the reflection principle. Each is an asset leg less a cash
 * leg, and each leg is the probability that a Brownian motion with drift ends in an interval with or without touching
 * the barrier. A barrier above is the mirror image of one below, so all eight options come from one formula.
 */
final class BarrierFormula {
    /** From here on the series for Mills's ratio is good to 14 digits, and short of here nothing overflows. */
    private static final double FAR_TAIL = 30;

    private BarrierFormula() {}

    /** The price of a call (sign 1) or a put (sign −1) on a stock with a flat curve. */
    static double price(int sign, Gbm stock, double maturity, double strike, Barrier kind, double level) {
        double vanilla = Analytic.european(sign, stock, maturity, strike);
        int side = kind.isDown() ? 1 : -1;
        double barrier = side * logReturn(stock, level);
        double growth = stock.logGrowth(maturity);
        double variance = stock.volatility() * stock.volatility() * maturity;
        if (barrier >= 0 || Double.isInfinite(barrier) || variance == 0) {
            boolean touched = Math.min(0, side * growth) <= barrier;
            return touched == kind.isOut() ? 0 : vanilla;
        }
        double threshold = side * logReturn(stock, strike);
        double from = sign == side ? threshold : Double.NEGATIVE_INFINITY;
        double to = sign == side ? Double.POSITIVE_INFINITY : threshold;
        // Taking the stock as the unit of account raises the mean of log S by its variance.
        Motion inShares = new Motion(side * (growth + variance / 2), Math.sqrt(variance), barrier);
        Motion inCash = new Motion(side * (growth - variance / 2), Math.sqrt(variance), barrier);
        double assetLeg = stock.forward(maturity) * inShares.probability(from, to, kind.isOut());
        double cashLeg = strike * inCash.probability(from, to, kind.isOut());
        return stock.curve().discount(maturity) * Math.max(0, sign * (assetLeg - cashLeg));
    }

    private static double logReturn(Gbm stock, double price) {
        return StrictMath.log(Math.max(price, 0) / stock.spot());
    }

    /** A Brownian motion from 0 whose end has this mean m and deviation s, with a barrier b below 0. */
    private record Motion(double mean, double deviation, double barrier) {
        /** The probability of ending in the interval, either clear of the barrier throughout or not. */
        double probability(double from, double to, boolean untouched) {
            double low = Math.max(from, barrier);
            double high = Math.max(to, barrier);
            double recovered = touchesThenEndsAbove(low) - touchesThenEndsAbove(high);
            return untouched
                    ? endsBetween(low, high) - recovered
                    : endsBetween(Math.min(from, barrier), Math.min(to, barrier)) + recovered;
        }

        private double endsBetween(double from, double to) {
            double low = (from - mean) / deviation;
            double high = (to - mean) / deviation;
            return low > 0 ? Normal.cdf(-low) - Normal.cdf(-high) : Normal.cdf(high) - Normal.cdf(low);
        }

        /** For a ≥ b this is exp(2mb/s²) Φ(−z), with z = (a − m − 2b)/s. */
        private double touchesThenEndsAbove(double a) {
            double z = (a - mean - 2 * barrier) / deviation;
            double twiceBarrier = 2 * barrier / deviation;
            if (z < FAR_TAIL) {
                return StrictMath.exp(twiceBarrier * (mean / deviation)) * Normal.cdf(-z);
            }
            // At a small volatility the product above is ∞ × 0, so cancel the two exponents first.
            double w = 1 / (z * z);
            double millsRatio = (1 - w * (1 - 3 * w * (1 - 5 * w * (1 - 7 * w * (1 - 9 * w))))) / z;
            double crossing = StrictMath.exp(twiceBarrier * ((a - barrier) / deviation));
            return Normal.density((a - mean) / deviation) * crossing * millsRatio;
        }
    }
}
