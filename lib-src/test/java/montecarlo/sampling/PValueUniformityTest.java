package montecarlo.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** On a good generator, every test's p-value is itself uniform. */
class PValueUniformityTest {
    private static final int SEEDS = 500;

    @Test
    void chiSquare() {
        assertUniform(10_000, u -> ChiSquare.test(u, 25));
    }

    @Test
    void serial() {
        assertUniform(30_000, u -> ChiSquare.serial(u, 3, 10));
    }

    @Test
    void kolmogorovSmirnovByTheExactLaw() {
        assertUniform(20, KolmogorovSmirnov::test);
    }

    @Test
    void kolmogorovSmirnovByTheExpansion() {
        assertUniform(1000, KolmogorovSmirnov::test);
    }

    @Test
    void runs() {
        assertUniform(20_000, Runs::test);
    }

    private static void assertUniform(int size, Function<double[], TestResult> test) {
        double[] p = IntStream.range(0, SEEDS)
                .mapToDouble(seed ->
                        test.apply(new Pcg64(seed).doubles(size).toArray()).pValue())
                .toArray();
        TestResult overall = KolmogorovSmirnov.test(p);
        assertTrue(overall.pValue() > 1e-5, overall.toString());
        long rejected = Arrays.stream(p).filter(value -> value < 0.05).count();
        assertEquals(0.05 * SEEDS, rejected, 4.5 * Math.sqrt(0.05 * 0.95 * SEEDS));
    }
}
