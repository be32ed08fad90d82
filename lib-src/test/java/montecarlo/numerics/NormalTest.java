package montecarlo.numerics;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class NormalTest {
    @Test
    void quantilesMatchSciPyFarIntoTheTail() {
        assertEquals(1.959963984540054, Normal.quantile(0.975), 2e-15);
        assertEquals(-8.22208, Normal.quantile(1e-16), 5e-6);
        assertEquals(-8.49379, Normal.quantile(1e-17), 5e-6);
        assertEquals(-37.0471, Normal.quantile(1e-300), 5e-5);
        assertEquals(4.9067e-198, Normal.cdf(-30), 5e-203);
    }

    @Test
    void theDistributionFunctionMatchesCommonsMath() {
        for (double x = -37; x < 9; x += 0.003) {
            double expected = 0.5 * Erf.erfc(-x / Math.sqrt(2));
            // Dividing by √2 rounds, and the tail magnifies that by x².
            assertEquals(expected, Normal.cdf(x), expected * (3e-14 + 1e-15 * x * x));
        }
        assertEquals(0, Normal.cdf(Double.NEGATIVE_INFINITY));
        assertEquals(1, Normal.cdf(Double.POSITIVE_INFINITY));
        assertEquals(Double.NaN, Normal.cdf(Double.NaN));
    }

    @Test
    void theQuantileUndoesTheDistributionFunction() {
        for (double x = -37; x <= 1; x += 0.01) {
            assertEquals(x, Normal.quantile(Normal.cdf(x)), 1e-13);
        }
    }

    @Test
    void theEndsAreInfiniteAndBeyondThemIsRefused() {
        assertEquals(Double.NEGATIVE_INFINITY, Normal.quantile(0));
        assertEquals(Double.POSITIVE_INFINITY, Normal.quantile(1));
        refused(() -> Normal.quantile(1.5), "p", "1.5");
        refused(() -> Normal.quantile(Double.NaN), "NaN");
    }
}
