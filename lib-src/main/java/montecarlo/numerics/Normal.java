package montecarlo.numerics;

import montecarlo.internal.InverseNormal;
import montecarlo.internal.Require;
import org.apache.commons.math3.special.Erf;

/** The standard normal distribution, accurate far into both tails. */
public final class Normal {
    private static final double INVERSE_ROOT_TWO_PI = 1 / Math.sqrt(2 * Math.PI);

    private Normal() {}

    /** The density φ(x) = exp(−x²/2) / √(2π). */
    public static double density(double x) {
        return INVERSE_ROOT_TWO_PI * StrictMath.exp(-0.5 * x * x);
    }

    /** The distribution function Φ(x). For an upper tail use Φ(−x), not 1 − Φ(x). */
    public static double cdf(double x) {
        return 0.5 * Erf.erfc(-x / Math.sqrt(2));
    }

    /** The inverse Φ⁻¹(p), by Wichura's algorithm AS 241; infinite at 0 and 1. */
    public static double quantile(double p) {
        Require.between("p", p, 0, 1);
        return p == 0 ? Double.NEGATIVE_INFINITY : p == 1 ? Double.POSITIVE_INFINITY : InverseNormal.of(p);
    }
}
