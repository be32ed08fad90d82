package montecarlo.sampling;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import montecarlo.internal.Require;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;

/**
 * The test on D = sup |Fₙ(x) − F(x)|, the largest gap between a sample's distribution function and
 * a given one (Hulley, Lotter and McWalter, <i>Numerical Methods in Finance</i>, section 1.4.4).
 * F must be chosen without looking at the sample: fitted parameters make the p-value too large.
 */
public final class KolmogorovSmirnov {
    private static final double ROUNDING = 1e-9;
    /** From this n·D² on, gaps on both sides at once add under 2 parts in 10⁸ to the p-value. */
    private static final double TAIL = 3;
    /** Below this n·D² the p-value rounds to 1, and the expansion's terms underflow. */
    private static final double CERTAIN = 0.01;

    private static final int SERIES_TERMS = 6;

    private KolmogorovSmirnov() {}

    /** Tests that the numbers are uniform on [0, 1]. */
    public static TestResult test(double[] sample) {
        return test(sample, x -> Math.min(Math.max(x, 0), 1));
    }

    /**
     * Tests that the sample comes from the distribution function. D is right with ties, and where the
     * function jumps; the p-value is that of a continuous distribution, and ties add a caution.
     */
    public static TestResult test(double[] sample, DoubleUnaryOperator cdf) {
        Require.present("cdf", cdf);
        double[] sorted = Require.finite("sample", sample);
        Arrays.sort(sorted);
        int n = sorted.length;
        double gap = 0;
        double previous = 0;
        int ties = 0;
        for (int i = 0; i < n; i++) {
            double at = Variates.probability("cdf", cdf, sorted[i]);
            if (at < previous - ROUNDING) {
                throw new IllegalArgumentException(
                        "cdf must not decrease, but fell from " + previous + " to " + at + " at " + sorted[i]);
            }
            gap = Math.max(gap, (i + 1.0) / n - at);
            if (at - (double) i / n > gap) {
                gap = Math.max(gap, leftLimit(cdf, sorted[i], at) - (double) i / n);
            }
            ties += i > 0 && sorted[i] == sorted[i - 1] ? 1 : 0;
            previous = at;
        }
        Optional<String> caution = ties == 0
                ? Optional.empty()
                : Optional.of(ties + " of " + n + " values repeat another; the p-value is for a continuous law");
        return new TestResult("Kolmogorov–Smirnov", gap, pValue(gap, n), caution);
    }

    /**
     * The probability that D reaches the statistic in a sample of size n. In the tail it is twice
     * Birnbaum and Tingey's exact one-sided sum, and keeps its digits down to 1e-300. Elsewhere it is
     * from commons-math3: Durbin's exact matrix formula up to n = 140, and then Pelz and Good's
     * expansion, whose error is below 1e-5.
     */
    public static double pValue(double statistic, int n) {
        double d = Require.between("statistic", statistic, 0, 1);
        if (Require.atLeast("n", n, 1) * d * d < CERTAIN) {
            return 1;
        }
        double p = d >= 0.5 || n * d * d >= TAIL ? 2 * oneSided(d, n) : 1 - new KolmogorovSmirnovTest().cdf(d, n);
        return Math.min(Math.max(p, 0), 1);
    }

    /** Kolmogorov's limit law of √n·D: H(x) = 1 − 2 Σ (−1)^(k−1) exp(−2k²x²), over k ≥ 1. */
    public static double limitCdf(double x) {
        Require.that(!Double.isNaN(x), "x must be a number, but was NaN");
        if (x <= 0) {
            return 0;
        }
        double sum = 0;
        if (x < 1) {
            // Jacobi's transformation of the series converges fast where the series itself does not.
            for (int odd = 1; odd < 2 * SERIES_TERMS; odd += 2) {
                sum += StrictMath.exp(-odd * odd * Math.PI * Math.PI / (8 * x * x));
            }
            return Math.sqrt(2 * Math.PI) * sum / x;
        }
        for (int k = SERIES_TERMS; k >= 1; k--) {
            sum = StrictMath.exp(-2 * k * k * x * x) - sum;
        }
        return 1 - 2 * sum;
    }

    /** F(x−). It is taken to be F(x) unless F jumps, as a formula may be undefined left of its support. */
    private static double leftLimit(DoubleUnaryOperator cdf, double x, double at) {
        double left = cdf.applyAsDouble(Math.nextDown(x));
        return left >= 0 && left < at - ROUNDING ? left : at;
    }

    /** d · Σ C(n, j) (1 − d − j/n)^(n−j) (d + j/n)^(j−1), over 0 ≤ j &lt; n(1 − d), each term by its logarithm. */
    private static double oneSided(double d, int n) {
        double sum = 0;
        double logBinomial = 0;
        for (int j = 0; d + (double) j / n < 1; j++) {
            double reach = d + (double) j / n;
            sum += StrictMath.exp(logBinomial + (n - j) * StrictMath.log1p(-reach) + (j - 1) * StrictMath.log(reach));
            logBinomial += StrictMath.log((n - j) / (j + 1.0));
        }
        return d * sum;
    }
}
