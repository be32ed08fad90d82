package montecarlo.sampling;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The printed values are Hulley, Lotter and McWalter's Example 5.6 and Table 2. */
class DirectionNumbersTest {
    @Test
    void continuesAsPrinted() {
        assertArrayEquals(
                new long[] {1, 3, 5, 3, 29, 23, 53, 159, 401, 703},
                DirectionNumbers.of(13, 1, 3, 5).first(10));
        assertArrayEquals(
                new long[] {1, 1, 3, 13, 25, 9, 91, 21, 449, 577},
                DirectionNumbers.of(19, 1, 1, 3, 13).first(10));
        assertArrayEquals(new long[] {1, 1, 1}, DirectionNumbers.of(1).first(3));
    }

    @Test
    void findsThePrintedPolynomials() {
        assertArrayEquals(
                new int[] {1, 3, 7, 11, 13, 19, 25, 37, 41, 47, 55, 59, 61, 67, 91, 97, 103, 109, 115},
                IntStream.range(1, 128).filter(DirectionNumbers::isPrimitive).toArray());
    }

    @Test
    void eachDegreeHasEulersCount() {
        // φ(2ᵈ − 1)/d for d = 7 to 11.
        assertArrayEquals(
                new long[] {18, 16, 48, 60, 176},
                IntStream.rangeClosed(7, 11)
                        .mapToLong(d -> IntStream.range(1 << d, 2 << d)
                                .filter(DirectionNumbers::isPrimitive)
                                .count())
                        .toArray());
    }

    @Test
    void irreducibleIsNotEnough() {
        // x⁴ + x³ + x² + x + 1 has no factors, but divides x⁵ + 1.
        assertFalse(DirectionNumbers.isPrimitive(31));
    }

    @Test
    void allOfJoeAndKuosNumbersAreOddAndInRange() {
        for (DirectionNumbers axis : DirectionNumbers.joeKuo(1000)) {
            long[] m = axis.first(32);
            assertTrue(IntStream.range(0, 32).allMatch(i -> m[i] % 2 == 1 && m[i] < 2L << i));
        }
    }

    @Test
    void badArgumentsAreNamed() {
        refused(() -> DirectionNumbers.of(15, 1, 1, 1), "polynomial 15 is not primitive");
        refused(() -> DirectionNumbers.of(0), "polynomial must be between");
        refused(() -> DirectionNumbers.of(13, 1, 3), "degree 3");
        refused(() -> DirectionNumbers.of(7, 1, 2), "number 2 must be odd and below 4, but was 2");
        refused(() -> DirectionNumbers.of(7, 1, 5), "but was 5");
        refused(() -> DirectionNumbers.of(7, 1, -1), "but was -1");
        refused(() -> DirectionNumbers.of(1).first(33), "32, but was 33");
    }
}
