package montecarlo.numerics;

import montecarlo.internal.InverseNormal;
import montecarlo.internal.Require;

/** The standard normal distribution, accurate far into both tails. */
public final class Normal {
    private static final double INVERSE_ROOT_TWO_PI = 1 / Math.sqrt(2 * Math.PI);

    /** Beyond this the tail is less than the smallest double. */
    private static final double END_OF_TAIL = 39;

    /**
     * A Chebyshev fit, good to 1e-18, of Φ(−x) exp(x²/2)/t as a polynomial in 2t − 1, where t = 4/(4 + x). The highest
     * power comes first. It is some ten times quicker than the series in commons-math3.
     */
    private static final double[] TAIL = {
        1.7759301137672927e-10,
        -6.188833952190421e-10,
        -4.771567627657506e-10,
        4.868732865505763e-09,
        -3.3025821672554614e-09,
        -2.1305620426907233e-08,
        3.8703641556297764e-08,
        6.791965130462822e-08,
        -2.5535347020359814e-07,
        -1.5741254907127987e-07,
        1.480024722089034e-06,
        1.7916466073048546e-07,
        -8.786165478066852e-06,
        -4.770647158678207e-07,
        5.7773732588666885e-05,
        3.333607819714686e-05,
        -0.000407704614254661,
        -0.0008699230918634571,
        0.001885047241672507,
        0.015099143722735109,
        0.046630464489914585,
        0.09678435018555362,
        0.15197416049297302,
        0.18882128260393788,
    };

    private Normal() {}

    /** The density φ(x) = exp(−x²/2) / √(2π). */
    public static double density(double x) {
        return INVERSE_ROOT_TWO_PI * Elementary.exp(-0.5 * x * x);
    }

    /** The distribution function Φ(x). For an upper tail use Φ(−x), not 1 − Φ(x). */
    public static double cdf(double x) {
        double tail = tail(Math.min(Math.abs(x), END_OF_TAIL));
        return x > 0 ? 1 - tail : x == 0 ? 0.5 : tail;
    }

    private static double tail(double x) {
        double t = 4 / (4 + x);
        double u = 2 * t - 1;
        double odd = 0;
        double even = 0;
        for (int i = 0; i < TAIL.length; i += 2) {
            odd = odd * (u * u) + TAIL[i];
            even = even * (u * u) + TAIL[i + 1];
        }
        // The square of a float is exact, so the large part of the exponent has no rounding to magnify.
        double rough = (float) x;
        double rest = -0.5 * (x - rough) * (x + rough);
        return t * (odd * u + even) * (1 + rest * (1 + rest * (0.5 + rest / 6))) * Elementary.exp(-0.5 * rough * rough);
    }

    /** The inverse Φ⁻¹(p), by Wichura's algorithm AS 241; infinite at 0 and 1. */
    public static double quantile(double p) {
        Require.between("p", p, 0, 1);
        return p == 0 ? Double.NEGATIVE_INFINITY : p == 1 ? Double.POSITIVE_INFINITY : InverseNormal.of(p);
    }
}
