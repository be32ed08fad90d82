package montecarlo.finance;

import java.util.Arrays;
import montecarlo.numerics.Elementary;
import montecarlo.numerics.Normal;

/**
 * Turns a normal draw into an exponential one by g(z) = −log Φ(−z). To keep {@link Normal#cdf} and a logarithm out of the
 * QE scheme's inner loop, g is interpolated by cubics through its values and slopes, to within 10⁻¹⁰.
 */
final class NormalTail {
    private static final double FROM = -1;
    private static final double TO = 8;
    private static final int PER_UNIT = 64;
    private static final double[] VALUES = new double[(int) (TO - FROM) * PER_UNIT + 2];
    private static final double[] SLOPES = new double[VALUES.length];

    static {
        Arrays.setAll(VALUES, i -> exact(node(i)));
        Arrays.setAll(SLOPES, i -> Normal.density(node(i)) / Normal.cdf(-node(i)) / PER_UNIT);
    }

    private NormalTail() {}

    /** The positive part of log(chance/Φ(−z)), for a chance of at most Φ(1): exponential with that chance, or else 0. */
    static double excess(double z, double chance) {
        return z <= FROM ? 0 : Math.max(Elementary.log(chance) + (z < TO ? interpolated(z) : exact(z)), 0);
    }

    private static double interpolated(double z) {
        double position = (z - FROM) * PER_UNIT;
        int i = (int) position;
        double t = position - i;
        double rise = VALUES[i + 1] - VALUES[i];
        return VALUES[i] + t * (rise + (1 - t) * ((1 - t) * (SLOPES[i] - rise) - t * (SLOPES[i + 1] - rise)));
    }

    private static double node(int i) {
        return FROM + (double) i / PER_UNIT;
    }

    private static double exact(double z) {
        return -Elementary.log(Normal.cdf(-z));
    }
}
