import java.util.Arrays;
import montecarlo.internal.BlockStream;
import montecarlo.internal.Kernels;
import montecarlo.numerics.Normal;
import montecarlo.sampling.ChiSquare;
import montecarlo.sampling.KolmogorovSmirnov;
import org.apache.commons.math3.distribution.PoissonDistribution;

/** Tests the law of the engine's normals, the far tails included, on one long stream. */
final class NormalTests {
    private static final double FALSE_ALARM = 0.001;
    private static final int ROWS_PER_BLOCK = 4;

    /** Finer than the ziggurat's layers, so that a fault in one of them would show. */
    private static final int BINS_PER_UNIT = 1024;

    private static final int REACH = 16;
    private static final int CENTRE = REACH * BINS_PER_UNIT;

    private final long[] counts = new long[2 * CENTRE];
    private final double[] powerSums = new double[4];
    private double neighbourSum;
    private long total;

    private NormalTests() {}

    static void run(long draws, Report report) {
        NormalTests tests = new NormalTests();
        tests.draw(draws);
        report.table(Report.format("Test of %,d normals", tests.total), "Result", "p-value");
        tests.distribution(report);
        tests.moments(report);
        for (double level : new double[] {4, 4.5, 5, 5.5, 6}) {
            tests.tail(level, report);
        }
    }

    private void draw(long draws) {
        BlockStream stream = new BlockStream(1);
        double[] row = new double[Kernels.BLOCK];
        for (long block = 0; total < draws; block++) {
            stream.startBlock(block);
            for (int k = 0; k < ROWS_PER_BLOCK; k++) {
                stream.normals(row);
                tally(row);
            }
        }
    }

    private void tally(double[] row) {
        double previous = row[row.length - 1];
        for (double z : row) {
            counts[(int) (z * BINS_PER_UNIT + CENTRE)]++;
            powerSums[0] += z;
            powerSums[1] += z * z;
            powerSums[2] += z * z * z;
            powerSums[3] += z * z * z * z;
            neighbourSum += z * previous;
            previous = z;
        }
        total += row.length;
    }

    private void distribution(Report report) {
        int half = 4 * BINS_PER_UNIT;
        long[] observed = new long[2 * half + 2];
        double[] probabilities = new double[observed.length];
        long below = 0;
        double distance = 0;
        for (int bin = 0; bin < counts.length; bin++) {
            int cell = Math.max(0, Math.min(observed.length - 1, bin - CENTRE + half + 1));
            observed[cell] += counts[bin];
            probabilities[cell] += Normal.cdf(edge(bin + 1)) - Normal.cdf(edge(bin));
            below += counts[bin];
            distance = Math.max(distance, Math.abs((double) below / total - Normal.cdf(edge(bin + 1))));
        }
        var chiSquare = ChiSquare.test(observed, probabilities);
        row(
                report,
                Report.format("chi-square, %,d bins", observed.length),
                Report.format("%.0f", chiSquare.statistic()),
                chiSquare.pValue());
        double scaled = distance * Math.sqrt(total);
        row(
                report,
                "Kolmogorov-Smirnov at the bins' edges",
                Report.format("%.3f", scaled),
                1 - KolmogorovSmirnov.limitCdf(scaled));
    }

    private void moments(Report report) {
        double[] means = {0, 1, 0, 3};
        double[] variances = {1, 2, 15, 96};
        for (int k = 0; k < means.length; k++) {
            mean(report, "moment " + (k + 1), powerSums[k] / total, means[k], variances[k]);
        }
        mean(report, "mean product of neighbours", neighbourSum / total, 0, 1);
    }

    private void mean(Report report, String name, double found, double exact, double variance) {
        row(
                report,
                name,
                Report.format("%.6f", found),
                2 * Normal.cdf(-Math.abs(found - exact) / Math.sqrt(variance / total)));
    }

    private void tail(double level, Report report) {
        int reach = (int) (level * BINS_PER_UNIT);
        int found = (int)
                (total - Arrays.stream(counts, CENTRE - reach, CENTRE + reach).sum());
        double expected = 2 * total * Normal.cdf(-level);
        PoissonDistribution law = new PoissonDistribution(expected);
        double p =
                Math.min(1, 2 * Math.min(law.cumulativeProbability(found), 1 - law.cumulativeProbability(found - 1)));
        row(
                report,
                "count beyond " + level + " on either side",
                Report.format("%,d (expected %,.1f)", found, expected),
                p);
    }

    private static void row(Report report, String name, String result, double p) {
        report.row(p > FALSE_ALARM, name, result, Report.format("%.3f", p));
    }

    private static double edge(int bin) {
        return (double) (bin - CENTRE) / BINS_PER_UNIT;
    }
}
