package montecarlo.internal;

/** The logarithm, from x = 2ᵏ(1 + f) and log(1 + f) = 2 artanh(s) with s = f/(2 + f). */
public final class LogSeries {
    static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));

    private LogSeries() {}

    /** The natural logarithm. {@code SimdElementary} repeats these operations in this order. */
    public static double log(double x) {
        if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
            return StrictMath.log(x);
        }
        long bits = Double.doubleToRawLongBits(x);
        long k = (bits - ROOT_HALF_BITS) >> 52;
        double f = Double.longBitsToDouble(bits - (k << 52)) - 1;
        double s = f / (2 + f);
        double z = s * s;
        double w = z * z;
        double series = z * (2.0 / 3 + w * (2.0 / 7 + w * (2.0 / 11 + w * (2.0 / 15 + w * (2.0 / 19)))))
                + w * (2.0 / 5 + w * (2.0 / 9 + w * (2.0 / 13 + w * (2.0 / 17 + w * (2.0 / 21)))));
        // 2s = f − f²/2 + s f²/2 keeps the leading term f exact.
        double halfSquare = 0.5 * f * f;
        return k * ExpSeries.LN2_HIGH + (f - (halfSquare - (s * (halfSquare + series) + k * ExpSeries.LN2_LOW)));
    }
}
