package montecarlo.internal;

/** The exponential as 2ᵏ eʳ with |r| ≤ ½ log 2, and eʳ = 1 + r + r² p(r) for a Chebyshev fit p of degree 9. */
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

    static final double C0 = 0.5000000000000001;
    static final double C1 = 0.16666666666666669;
    static final double C2 = 0.04166666666662413;
    static final double C3 = 0.008333333333330062;
    static final double C4 = 0.0013888888917213717;
    static final double C5 = 0.00019841269863053618;
    static final double C6 = 2.4801521295954376e-05;
    static final double C7 = 2.7557268459997064e-06;
    static final double C8 = 2.7620088445409746e-07;
    static final double C9 = 2.510038549551032e-08;

    private ExpSeries() {}

    /** The exponential. {@code SimdKernels} repeats these operations in this order. */
    public static double exp(double x) {
        if (!(Math.abs(x) < RANGE)) {
            return StrictMath.exp(x);
        }
        double rounded = x * LOG2_E + ROUNDER;
        double k = rounded - ROUNDER;
        double r = x - k * LN2_HIGH - k * LN2_LOW;
        double r2 = r * r;
        double r4 = r2 * r2;
        double low = (r * C1 + C0) + (r * C3 + C2) * r2;
        double high = (r * C5 + C4) + (r * C7 + C6) * r2 + (r * C9 + C8) * r4;
        double series = (low + high * r4) * r2 + r + 1;
        return Double.longBitsToDouble(
                Double.doubleToRawLongBits(series) + (Double.doubleToRawLongBits(rounded) << 52));
    }
}
