package montecarlo.internal;

/**
 * The exponential as 2ᵏ eʳ with |r| ≤ ½ log 2. Write r coth(r/2) = 2 + r² p(r²), where a Chebyshev fit of degree 4 serves
 * for p. Then eʳ = 1 + r + r c/(2 − c) with c = r − r² p(r²).
 */
public final class ExpSeries {
    /** The leading bits of log 2, few enough that a product with any exponent is exact. */
    public static final double LN2_HIGH = 0x1.62e42feep-1;

    /** The rest of log 2. */
    public static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    static final double LOG2_E = 1.4426950408889634;

    /** Adding this rounds to a whole number and leaves it in the low bits. */
    static final double ROUNDER = 0x1.8p52;

    /** Up to here the result is a normal double, so k can be added to its exponent field. */
    static final double RANGE = 708;

    static final double C0 = 0.1666666666666666;
    static final double C1 = -0.0027777777777564404;
    static final double C2 = 6.613756471622828e-05;
    static final double C3 = -1.6534060033836456e-06;
    static final double C4 = 4.1437662804024295e-08;

    private ExpSeries() {}

    /** The exponential. {@code SimdElementary} repeats these operations in this order. */
    public static double exp(double x) {
        if (!(Math.abs(x) < RANGE)) {
            return StrictMath.exp(x);
        }
        double rounded = x * LOG2_E + ROUNDER;
        double k = rounded - ROUNDER;
        double r = x - k * LN2_HIGH - k * LN2_LOW;
        double z = r * r;
        double w = z * z;
        double c = (r - z * C0) - w * ((z * C2 + C1) + w * (z * C4 + C3));
        double series = r * c / (2 - c) + r + 1;
        return Double.longBitsToDouble(
                Double.doubleToRawLongBits(series) + (Double.doubleToRawLongBits(rounded) << 52));
    }
}
