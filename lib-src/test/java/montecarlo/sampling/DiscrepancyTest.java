package montecarlo.sampling;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiscrepancyTest {
    private static final int CELLS = 6;

    @Test
    void midpointsAreTheMostEvenNumbers() {
        double[] midpoints =
                IntStream.range(0, 10).mapToDouble(i -> (i + 0.5) / 10).toArray();
        assertEquals(0.05, Discrepancy.star(midpoints), 1e-15);
        assertEquals(0.1, Discrepancy.of(midpoints), 1e-15);
    }

    @Test
    void theStarDiscrepancyIsTheKolmogorovSmirnovDistance() {
        double[] points = {0.9, 0.7, 0.8};
        assertEquals(0.7, Discrepancy.star(points), 1e-15);
        assertEquals(0.8, Discrepancy.of(points), 1e-15);
        assertArrayEquals(new double[] {0.9, 0.7, 0.8}, points);
    }

    @Test
    void hammersleysSetHasTheKnownStarDiscrepancy() {
        // Halton and Zaremba: for n = 2ᵐ points in base 2, n D* = m/3 + 13/9 − 4(−1)ᵐ/(9n).
        for (int m = 2; m <= 10; m++) {
            int n = 1 << m;
            double expected = m / 3.0 + 13.0 / 9 - Math.pow(-1, m) * 4 / (9 * n);
            assertEquals(
                    expected, n * Discrepancy.star(Halton.of(1).hammersley().points(n)), 1e-10);
        }
    }

    @Test
    void everyBoxIsTriedDespiteTiesAndPointsOnTheEdge() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 600; trial++) {
            double[][] points = new double[1 + random.nextInt(12)][1 + trial % 2];
            for (double[] point : points) {
                Arrays.setAll(point, axis -> (double) random.nextInt(CELLS + 1) / CELLS);
            }
            assertEquals(byTrial(points, true, 0, 1, points.length), Discrepancy.star(points), 1e-8);
            assertEquals(byTrial(points, false, 0, 1, points.length), Discrepancy.of(points), 1e-8);
        }
    }

    /** The definition, with each side just before or just after each line of the grid that the points lie on. */
    private static double byTrial(double[][] inside, boolean anchored, int axis, double volume, int n) {
        if (inside.length == 0 || axis == inside[0].length) {
            return Math.abs((double) inside.length / n - volume);
        }
        double worst = 0;
        for (int low = 0; low < (anchored ? 1 : 2 * CELLS + 2); low++) {
            for (int high = low; high < 2 * CELLS + 2; high++) {
                double from = side(low);
                double to = side(high);
                double[][] left = Arrays.stream(inside)
                        .filter(point -> point[axis] >= from && point[axis] <= to)
                        .toArray(double[][]::new);
                worst = Math.max(worst, byTrial(left, anchored, axis + 1, volume * (to - from), n));
            }
        }
        return worst;
    }

    private static double side(int number) {
        return (double) (number / 2) / CELLS + (number % 2 == 0 ? -1e-10 : 1e-10);
    }

    @Test
    void badPointsAreNamed() {
        refused(() -> Discrepancy.star(new double[0]), "must not be empty");
        refused(() -> Discrepancy.of(new double[0][]), "must not be empty");
        refused(() -> Discrepancy.of(new double[] {0.5, 1.5}), "point 1 has 1.5");
        refused(() -> Discrepancy.star(new double[][] {{0.5, Double.NaN}}), "point 0 has NaN");
        refused(() -> Discrepancy.star(new double[4][3]), "between 1 and 2, but was 3");
        refused(() -> Discrepancy.star(new double[][] {{0, 0}, {0}}), "point 1 has 1 coordinates");
        refused(() -> Discrepancy.of(new double[2049][2]), "2048, but was 2049");
    }
}
