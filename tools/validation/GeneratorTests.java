import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.LongStream;
import montecarlo.sampling.ChiSquare;
import montecarlo.sampling.KolmogorovSmirnov;
import montecarlo.sampling.Rng;
import montecarlo.sampling.Runs;
import montecarlo.sampling.TestResult;

/** Checks that the tests of generators give uniform p-values on a good generator. */
final class GeneratorTests {
    private static final double FALSE_ALARM = 0.001;

    private GeneratorTests() {}

    static void run(int seeds, Report report) {
        report.table("Test", "Numbers", "p-values below 0.05", "KS p-value of the p-values");
        row("chi-square, 25 bins", 10_000, u -> ChiSquare.test(u, 25), seeds, report);
        row("serial, triples in 1,000 cells", 30_000, u -> ChiSquare.serial(u, 3, 10), seeds, report);
        row("Kolmogorov-Smirnov", 20, KolmogorovSmirnov::test, seeds, report);
        row("Kolmogorov-Smirnov", 1_000, KolmogorovSmirnov::test, seeds, report);
        row("runs", 100_000, Runs::test, seeds, report);
    }

    private static void row(String name, int size, Function<double[], TestResult> test, int seeds, Report report) {
        double[] p = LongStream.rangeClosed(1, seeds)
                .parallel()
                .mapToDouble(seed -> test.apply(new Rng(seed).uniforms(size)).pValue())
                .toArray();
        double rejected = 100.0 * Arrays.stream(p).filter(value -> value < 0.05).count() / seeds;
        double uniformity = KolmogorovSmirnov.test(p).pValue();
        report.row(
                uniformity > FALSE_ALARM,
                name,
                Report.format("%,d", size),
                Report.format("%.2f%%", rejected),
                Report.format("%.3f", uniformity));
    }
}
