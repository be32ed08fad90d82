package montecarlo.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** StrictMath is within 1 ulp of the truth, so being within 1 ulp of it is being within 2. */
class ElementaryTest {
    private static final int TRIALS = 1_000_000;
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void expIsWithinTwoUlp() {
        for (int i = 0; i < TRIALS; i++) {
            double x = random.nextDouble(-1, 1) * (i % 2 == 0 ? 750 : Math.scalb(4.0, -(i % 13)));
            assertNeighbours(StrictMath.exp(x), Elementary.exp(x), x);
        }
    }

    @Test
    void logIsWithinTwoUlp() {
        for (int i = 0; i < TRIALS; i++) {
            double x = i % 2 == 0
                    ? Double.longBitsToDouble(random.nextLong(0x7ff0000000000000L))
                    : 1 + Math.scalb(random.nextDouble(-1, 2), -(i % 21));
            assertNeighbours(StrictMath.log(x), Elementary.log(x), x);
        }
    }

    @Test
    void specialValuesComeOutAsInStrictMath() {
        double infinity = Double.POSITIVE_INFINITY;
        for (double x : new double[] {0, -0.0, 709.78, 709.79, -745, -746, infinity, -infinity, Double.NaN}) {
            assertEquals(StrictMath.exp(x), Elementary.exp(x));
        }
        for (double x : new double[] {0, -0.0, 1, -1, Double.MIN_VALUE, infinity, -infinity, Double.NaN}) {
            assertEquals(StrictMath.log(x), Elementary.log(x));
        }
    }

    @Test
    void aRowMayBeItsOwnResult() {
        double[] x = random.doubles(37, -5, 5).toArray();
        double[] expected = Arrays.stream(x).map(Elementary::exp).toArray();
        Elementary.exp(x, x, x.length);
        assertArrayEquals(expected, x);
    }

    private static void assertNeighbours(double expected, double actual, double x) {
        long apart = Math.abs(Double.doubleToLongBits(expected) - Double.doubleToLongBits(actual));
        assertTrue(apart <= 1, () -> apart + " ulp apart at " + x);
    }
}
