package montecarlo.sampling;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class RunsTest {
    @Test
    void example18OfHulleyLotterAndMcWalter() {
        double[] u = Lcg.randu(2).doubles(5000).toArray();
        assertArrayEquals(new long[] {815, 1040, 448, 132, 35, 9}, Runs.counts(u));
        assertEquals(9.16, Runs.test(u).statistic(), 0.005);
        assertEquals(19.25, Runs.test(Lcg.randu(1).doubles(5000).toArray()).statistic(), 0.005);
        assertTrue(Runs.test(u).caution().isEmpty());
    }

    @Test
    void theLastRunCountsAndLongRunsArePooled() {
        assertArrayEquals(new long[] {1, 0, 0, 0, 0, 1}, Runs.counts(new double[] {1, 2, 3, 4, 5, 6, 7, 8, 0}));
    }

    @Test
    void tiesAndShortSamplesAreFlaggedAndNaNIsRefused() {
        assertTrue(Runs.test(new double[] {1, 1, 2}).toString().contains("equal the one before"));
        assertTrue(Runs.test(new double[] {1, 3, 2}).toString().contains("fewer than 4000"));
        refused(() -> Runs.test(new double[] {Double.NaN}), "sample[0]");
    }
}
