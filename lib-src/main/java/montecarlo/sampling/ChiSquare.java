package montecarlo.sampling;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import montecarlo.internal.Require;
import org.apache.commons.math3.special.Gamma;

/**
 * Pearson's test: over k cells Q = Σ (observed − expected)² / expected tends to the chi-square law
 * with k − 1 degrees of freedom (Hulley, Lotter and McWalter, <i>Numerical Methods in Finance</i>,
 * section 1.4.3). The p-value is the upper tail; one close to 1 means a fit too good to be chance.
 */
public final class ChiSquare {
    private static final double FEWEST_EXPECTED = 5;

    private ChiSquare() {}

    /** Tests that numbers in [0, 1] are uniform, by their counts in equal bins. */
    public static TestResult test(double[] uniforms, int bins) {
        return equalCells("Chi-square, " + bins + " bins", uniforms, 1, bins);
    }

    /** Tests counts against the probabilities of their cells, which are positive and add up to 1. */
    public static TestResult test(long[] counts, double[] probabilities) {
        int cells = Require.atLeast("the number of counts", Require.present("counts", counts).length, 2);
        double total =
                Arrays.stream(Require.finite("probabilities", probabilities)).sum();
        Require.that(
                probabilities.length == cells, "there are %d counts but %d probabilities", cells, probabilities.length);
        for (int i = 0; i < cells; i++) {
            Require.atLeast("counts[" + i + "]", counts[i], 0);
            Require.positive("probabilities[" + i + "]", probabilities[i]);
        }
        Require.that(Math.abs(total - 1) < 1e-9, "probabilities must add up to 1, but their sum was %s", total);
        return pearson("Chi-square, " + cells + " cells", counts, i -> probabilities[i]);
    }

    /**
     * The serial test of independence: cuts the sequence into tuples that do not overlap, and counts
     * them in binsPerAxis^dimension equal cells of the unit cube. An incomplete last tuple is left out.
     */
    public static TestResult serial(double[] uniforms, int dimension, int binsPerAxis) {
        String name = "Serial, " + dimension + "-tuples, " + binsPerAxis + " bins an axis";
        return equalCells(name, uniforms, Require.atLeast("dimension", dimension, 1), binsPerAxis);
    }

    /** The probability that a chi-square variable exceeds the statistic, accurate however small. */
    public static double pValue(double statistic, int degreesOfFreedom) {
        return Gamma.regularizedGammaQ(
                Require.atLeast("degreesOfFreedom", degreesOfFreedom, 1) / 2.0,
                Require.nonNegative("statistic", statistic) / 2);
    }

    private static TestResult equalCells(String name, double[] uniforms, int dimension, int bins) {
        requireUniforms(uniforms);
        double cells = StrictMath.pow(Require.atLeast("bins", bins, 2), dimension);
        int tuples = uniforms.length / dimension;
        Require.that(
                cells <= tuples,
                "%,d numbers are too few for %,.0f cells: give at least %,.0f, or use fewer bins",
                uniforms.length,
                cells,
                cells * dimension);
        long[] counts = new long[(int) cells];
        for (int tuple = 0; tuple < tuples; tuple++) {
            int cell = 0;
            for (int i = tuple * dimension; i < (tuple + 1) * dimension; i++) {
                cell = cell * bins + Math.min((int) (uniforms[i] * bins), bins - 1);
            }
            counts[cell]++;
        }
        return pearson(name, counts, i -> 1 / cells);
    }

    private static TestResult pearson(String name, long[] counts, IntToDoubleFunction probability) {
        double n = Require.positive(
                "the sum of the counts", Arrays.stream(counts).asDoubleStream().sum());
        double statistic = 0;
        double fewest = n;
        for (int i = 0; i < counts.length; i++) {
            double expected = n * probability.applyAsDouble(i);
            statistic += (counts[i] - expected) * (counts[i] - expected) / expected;
            fewest = Math.min(fewest, expected);
        }
        Optional<String> caution = fewest < FEWEST_EXPECTED - 1e-9
                ? Optional.of(String.format(Locale.ROOT, "a cell expects only %.2g, so the p-value is rough", fewest))
                : Optional.empty();
        return new TestResult(name, statistic, pValue(statistic, counts.length - 1), caution);
    }

    private static void requireUniforms(double[] uniforms) {
        for (int i = 0; i < Require.present("uniforms", uniforms).length; i++) {
            if (!(uniforms[i] >= 0 && uniforms[i] <= 1)) {
                Require.between("uniforms[" + i + "]", uniforms[i], 0, 1);
            }
        }
    }
}
