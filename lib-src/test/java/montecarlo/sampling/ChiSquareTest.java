package montecarlo.sampling;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class ChiSquareTest {
    @Test
    void example16OfHulleyLotterAndMcWalter() {
        double[] u = new Lcg(129_140_163, 0, 1 << 29, 2_031_026).doubles(10_000).toArray();
        assertEquals(23.41, ChiSquare.test(u, 25).statistic(), 0.005);
    }

    @Test
    void agreesWithScipy() {
        TestResult result = ChiSquare.test(new long[] {18, 55, 27}, new double[] {0.25, 0.5, 0.25});
        assertEquals(2.62, result.statistic(), 1e-13);
        assertEquals(0.26982005638468687, result.pValue(), 1e-13);
        assertEquals(8.910757573473419e-196, ChiSquare.pValue(1000, 24), 1e-206);
    }

    @Test
    void bothEndsOfTheIntervalCountAndThinCellsAreFlagged() {
        TestResult result = ChiSquare.test(new double[] {0, 1}, 2);
        assertEquals(0, result.statistic());
        assertTrue(result.caution().isPresent());
    }

    @Test
    void triplesCatchRanduWherePairsDoNot() {
        double[] u = Lcg.randu(1).doubles(150_000).toArray();
        assertTrue(ChiSquare.serial(u, 2, 20).pValue() > 1e-5);
        assertTrue(ChiSquare.serial(u, 3, 20).pValue() < 1e-100);
    }

    @Test
    void badInputIsNamed() {
        refused(
                () -> ChiSquare.test(new double[] {0, Double.NaN}, 2),
                "uniforms[1] must be between 0.0 and 1.0, but was NaN");
        refused(() -> ChiSquare.test(new double[9], 1), "bins must be at least 2");
        refused(() -> ChiSquare.serial(new double[9], 6, 100), "too few for 1,000,000,000,000 cells");
        refused(() -> ChiSquare.test(new long[] {1, 2}, new double[] {0.5, 0.6}), "add up to 1");
        refused(() -> ChiSquare.test(new long[] {1, 2}, new double[] {1}), "2 counts but 1 probabilities");
        refused(() -> ChiSquare.test(new long[2], new double[] {0.5, 0.5}), "sum of the counts");
    }
}
