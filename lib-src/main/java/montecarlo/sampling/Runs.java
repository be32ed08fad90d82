package montecarlo.sampling;

import static org.apache.commons.math3.util.CombinatoricsUtils.factorial;

import java.util.Optional;
import java.util.stream.IntStream;
import montecarlo.internal.Require;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/**
 * The runs test of independence, on the lengths of a sequence's rising stretches (Hulley, Lotter and
 * McWalter, <i>Numerical Methods in Finance</i>, section 1.4.6). It uses only the order of the
 * numbers, so they may come from any continuous distribution.
 */
public final class Runs {
    private static final int CLASSES = 6;
    private static final int FEWEST_RELIABLE = 4000;

    private Runs() {}

    /** The numbers of runs of length 1, 2, 3, 4, 5, and 6 or more. A repeated value ends a run. */
    public static long[] counts(double[] sample) {
        double[] x = Require.finite("sample", sample);
        long[] counts = new long[CLASSES];
        int start = 0;
        for (int i = 1; i <= x.length; i++) {
            if (i == x.length || x[i] <= x[i - 1]) {
                counts[Math.min(i - start, CLASSES) - 1]++;
                start = i;
            }
        }
        return counts;
    }

    /**
     * Tests the counts X by (X − μ)ᵀ Σ⁻¹ (X − μ), which tends to the chi-square law with six degrees
     * of freedom. Long runs are rare, so the limit is slow: very small p-values come out too small.
     */
    public static TestResult test(double[] sample) {
        long[] counts = counts(sample);
        int n = sample.length;
        RealVector excess = new ArrayRealVector(CLASSES);
        var covariance = MatrixUtils.createRealMatrix(CLASSES, CLASSES);
        // Counting runs of at least each length is a linear change that leaves the statistic as it is.
        long atLeast = 0;
        for (int p = CLASSES; p >= 1; p--) {
            atLeast += counts[p - 1];
            excess.setEntry(p - 1, atLeast - n * meanRate(p));
            for (int q = 1; q <= CLASSES; q++) {
                covariance.setEntry(p - 1, q - 1, n * covarianceRate(p, q));
            }
        }
        double statistic =
                excess.dotProduct(new LUDecomposition(covariance).getSolver().solve(excess));
        return new TestResult("Runs", statistic, ChiSquare.pValue(statistic, CLASSES), caution(sample));
    }

    /** The expected number of runs of length at least p, per term of a long sequence. */
    private static double meanRate(int p) {
        return (double) p / factorial(p + 1);
    }

    /** The covariance of the numbers of runs of length at least p and at least q, per term. */
    private static double covarianceRate(int p, int q) {
        return meanRate(Math.max(p, q))
                + (double) ((p + q) * (1 - p * q) + p * q) / (factorial(p + 1) * factorial(q + 1))
                - 2 * meanRate(p + q);
    }

    private static Optional<String> caution(double[] x) {
        long ties = IntStream.range(1, x.length).filter(i -> x[i] == x[i - 1]).count();
        if (ties > 0) {
            return Optional.of(ties + " of " + x.length + " values equal the one before, which shortens the runs");
        }
        return x.length < FEWEST_RELIABLE
                ? Optional.of("with fewer than " + FEWEST_RELIABLE + " values the p-value is rough")
                : Optional.empty();
    }
}
