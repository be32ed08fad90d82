package montecarlo.sampling;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import montecarlo.numerics.Normal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected probabilities are from SciPy's kstwo and kstwobign. */
class KolmogorovSmirnovTest {
    @ParameterizedTest
    @CsvSource({
        "1, 0.7, 0.6",
        "2, 0.3, 0.98",
        "3, 0.7, 0.054",
        "5, 0.15, 0.9988",
        "10, 0.45, 0.022891810311717498",
        "50, 0.18, 0.06877558239525183",
        "50, 0.24, 0.005097424675080786",
        "50, 0.25, 0.0030657620198693003",
        "140, 0.1, 0.11353657290090946",
        "100, 0.6, 5.912822156396238e-35",
        "1000, 0.2, 1.5528629204250538e-35",
        "1000, 0.55, 1.356299236791213e-284",
        "100000, 0.02, 3.5372711931479597e-35",
        "10, 0, 1",
        "10, 1, 0"
    })
    void exactAndTinyPValues(int n, double d, double p) {
        assertEquals(p, KolmogorovSmirnov.pValue(d, n), 1e-7 * p);
    }

    @ParameterizedTest
    @CsvSource({
        "141, 0.1, 0.11128445516467933",
        "141, 0.03, 0.9992107601012719",
        "141, 0.145, 0.004740124028161405",
        "1000, 0.001, 1",
        "1000, 0.02, 0.8108971656895577",
        "1000, 0.05, 0.013012074781090332",
        "100000, 0.003, 0.3284563327726956",
        "1000000, 0.0000011, 1"
    })
    void largeSamples(int n, double d, double p) {
        assertEquals(p, KolmogorovSmirnov.pValue(d, n), 1e-5);
    }

    @ParameterizedTest
    @CsvSource({
        "-1, 0",
        "1e-320, 0",
        "0.2, 5.050407338670114e-13",
        "0.5, 0.036054756335124914",
        "0.99, 0.719126160774451",
        "1, 0.7300003283226455",
        "1.358, 0.949973202665553",
        "3, 0.9999999695400406",
        "Infinity, 1"
    })
    void limitLaw(double x, double p) {
        assertEquals(p, KolmogorovSmirnov.limitCdf(x), 1e-13 * p);
    }

    @Test
    void theGapIsMeasuredOnBothSidesOfEachStep() {
        double[] high = {0.9, 0.7, 0.8};
        TestResult result = KolmogorovSmirnov.test(high);
        assertEquals(0.7, result.statistic());
        assertEquals(0.054, result.pValue(), 1e-15);
        assertTrue(result.caution().isEmpty());
        assertArrayEquals(new double[] {0.9, 0.7, 0.8}, high, "the caller's order is kept");
        assertEquals(0.7, KolmogorovSmirnov.test(new double[] {0.1, 0.2, 0.3}).statistic(), 1e-15);
    }

    @Test
    void tiesMakeOneTallStepAndACaution() {
        TestResult result = KolmogorovSmirnov.test(new double[] {0.25, 0.25, 0.25, 0.9});
        assertEquals(0.5, result.statistic());
        assertTrue(result.toString().contains("2 of 4 values repeat"), result.toString());
    }

    @Test
    void aDistributionWithJumpsMatchesItsOwnSample() {
        assertEquals(
                0,
                KolmogorovSmirnov.test(new double[] {1, 2, 3, 4}, x -> Math.floor(x) / 4)
                        .statistic());
    }

    @Test
    void aPValueThatUnderflowsIsNotShownAsZero() {
        double[] squares = new Pcg64(1).doubles(10_000).map(u -> u * u).toArray();
        assertTrue(KolmogorovSmirnov.test(squares).toString().endsWith("p < 1e-300"));
    }

    @Test
    void badInputIsNamed() {
        refused(
                () -> KolmogorovSmirnov.test(new double[] {0.5, Double.NaN}),
                "sample[1] must be a finite number, but was NaN");
        refused(() -> KolmogorovSmirnov.test(new double[0]), "sample must not be empty");
        refused(
                () -> KolmogorovSmirnov.test(new double[] {-1}, Math::sqrt),
                "cdf must be between 0 and 1, but was NaN");
        refused(() -> KolmogorovSmirnov.test(new double[] {0, 1}, Normal::density), "cdf must not decrease");
    }
}
