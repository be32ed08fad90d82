package montecarlo.sampling;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.HaltonSequenceGenerator;
import org.junit.jupiter.api.Test;

class HaltonTest {
    @Test
    void baseTwoIsHulleyLotterAndMcWaltersTableOne() {
        assertArrayEquals(
                new double[] {0, 0.5, 0.25, 0.75, 0.125, 0.625, 0.375, 0.875, 0.0625, 0.5625},
                IntStream.range(0, 10)
                        .mapToDouble(i -> Halton.radicalInverse(i, 2))
                        .toArray());
    }

    @Test
    void matchesCommonsMathWithoutItsWeights() {
        int[] primes = {2, 3, 5, 7, 11, 13};
        HaltonSequenceGenerator reference = new HaltonSequenceGenerator(6, primes, null);
        for (double[] point : Halton.of(6).points(2000)) {
            assertArrayEquals(reference.nextVector(), point, 1e-15);
        }
    }

    @Test
    void matchesSciPyInAThousandDimensions() {
        // Point 1,234 of qmc.Halton(1000, scramble=False) in SciPy 1.17.1.
        Halton halton = Halton.of(1000);
        assertArrayEquals(
                new double[] {0.29345703125, 0.41060813900320076, 0.87872, 0.8940420086763834, 0.15582775602980176},
                IntStream.of(0, 1, 2, 40, 999)
                        .mapToDouble(axis -> halton.coordinate(1234, axis, 1))
                        .toArray(),
                1e-15);
    }

    @Test
    void consecutivePointsFillTheGridOfTheBases() {
        long cells = Arrays.stream(Halton.inBases(4, 9).points(36))
                .mapToInt(point -> (int) (4 * point[0] + 1e-9) * 9 + (int) (9 * point[1] + 1e-9))
                .distinct()
                .count();
        assertEquals(36, cells);
    }

    @Test
    void hugeIndicesStayBelowOne() {
        assertEquals(0x1p-41, Halton.radicalInverse(1L << 40, 2));
        assertTrue(Halton.radicalInverse(Long.MAX_VALUE, 2) < 1);
    }

    @Test
    void hammersleyPutsAnEvenGridFirst() {
        assertArrayEquals(
                new double[][] {{0, 0}, {0.25, 1.0 / 3}, {0.5, 2.0 / 3}, {0.75, 1.0 / 9}},
                Halton.inBases(3).hammersley().points(4));
    }

    @Test
    void badArgumentsAreNamed() {
        refused(() -> Halton.of(100_001), "between 1 and 100000, but was 100001");
        refused(() -> Halton.inBases(6, 5, 9), "bases 6 and 9 share a factor");
        refused(() -> Halton.inBases(1), "at least 2, but was 1");
        refused(Halton::inBases, "number of bases");
        refused(() -> Halton.radicalInverse(-1, 2), "index must be at least 0");
        refused(() -> Halton.of(2).coordinate(0, 2, 1), "axis must be between 0 and 1, but was 2");
        refused(() -> Halton.of(2).hammersley().coordinate(0, 3, 1), "axis must be between 0 and 2, but was 3");
        refused(() -> Halton.of(1).hammersley().coordinate(4, 0, 4), "set of 4 points has no point 4");
    }
}
