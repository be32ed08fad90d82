package montecarlo.finance;

import montecarlo.numerics.Normal;

/**
 * Goldman, Sosin and Gatto's floating-strike lookbacks, newly written and continuously watched. Each is worth the
 * option struck at today's price plus S₀ D s exp(g/2) (H(x) − H(−x))/(2x), where g = (r − q)T, s = σ√T, x = g/s,
 * H(x) = exp(cx) Φ(c + x), and c is −s/2 for the call and s/2 for the put.
 */
final class LookbackFormula {
    /** Below this x the difference quotient loses more digits to cancellation than its series does to truncation. */
    private static final double SMALL_DRIFT = 1e-3;

    private LookbackFormula() {}

    /** The price of a call (sign 1) or a put (sign −1) on a stock with a flat curve. */
    static double price(int sign, Gbm stock, double maturity) {
        double vanilla = Analytic.european(sign, stock, maturity, stock.spot());
        double deviation = stock.volatility() * Math.sqrt(maturity);
        if (deviation == 0) {
            return vanilla;
        }
        double growth = stock.logGrowth(maturity);
        double scale = stock.spot() * stock.curve().discount(maturity) * deviation * StrictMath.exp(growth / 2);
        return vanilla + scale * differenceQuotient(-sign * deviation / 2, growth / deviation, -sign * growth / 2);
    }

    /** (H(x) − H(−x))/(2x). The product cx is passed in because it stays finite when x does not. */
    private static double differenceQuotient(double c, double x, double cx) {
        if (Math.abs(x) >= SMALL_DRIFT) {
            return (StrictMath.exp(cx) * Normal.cdf(c + x) - StrictMath.exp(-cx) * Normal.cdf(c - x)) / (2 * x);
        }
        double firstDerivative = c * Normal.cdf(c) + Normal.density(c);
        double thirdDerivative = c * c * firstDerivative - Normal.density(c);
        return firstDerivative + x * x * thirdDerivative / 6;
    }
}
