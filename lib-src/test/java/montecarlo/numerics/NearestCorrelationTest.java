package montecarlo.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NearestCorrelationTest {
    @Test
    void agreesWithDirectMinimisation() {
        // By symmetry R12 = R23 = a, and on the boundary R13 = 2a² − 1; the distance is least where 4a³ − a = 1.
        double[][] nearest = NearestCorrelation.to(new double[][] {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}});
        double a = nearest[0][1];
        assertEquals(1, 4 * a * a * a - a, 1e-10);
        assertEquals(a, nearest[1][2], 1e-10);
        assertEquals(2 * a * a - 1, nearest[0][2], 1e-10);
    }

    @Test
    void raisesEqualCorrelationsToTheLowestPossible() {
        double[][] nearest = NearestCorrelation.to(Matrices.equalCorrelations(6, -0.5));
        for (int i = 0; i < 6; i++) {
            assertArrayEquals(Matrices.equalCorrelations(6, -0.2)[i], nearest[i], 1e-10);
        }
    }

    @Test
    void leavesAValidMatrixAlone() {
        assertArrayEquals(
                Matrices.equalCorrelations(4, 0.3), NearestCorrelation.to(Matrices.equalCorrelations(4, 0.3)));
        assertArrayEquals(new double[][] {{1}}, NearestCorrelation.to(new double[][] {{1}}));
    }

    @Test
    void bringsAnEntryAboveOneBack() {
        assertEquals(1, NearestCorrelation.to(new double[][] {{1, 1.1}, {1.1, 1}})[0][1], 1e-10);
    }

    @Test
    void everyRepairCanBeFactorisedAndIsAProjection() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 100; trial++) {
            int n = 3 + trial % 10;
            double[][] given = Matrices.equalCorrelations(n, 0);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < i; j++) {
                    given[i][j] = random.nextDouble(-1, 1);
                    given[j][i] = given[i][j];
                }
            }
            double[][] nearest = NearestCorrelation.to(given);
            double[][] factor = Matrices.choleskyOfCorrelation(nearest);
            double[][] product = Matrices.multiply(factor, Matrices.transpose(factor));
            // From the projection onto a convex set, the given point and any member lie at an obtuse angle.
            double[][] member = Matrices.equalCorrelations(n, random.nextDouble());
            double inner = 0;
            for (int i = 0; i < n; i++) {
                assertArrayEquals(nearest[i], product[i], 1e-6);
                for (int j = 0; j < n; j++) {
                    inner += (given[i][j] - nearest[i][j]) * (member[i][j] - nearest[i][j]);
                }
            }
            assertTrue(inner <= 1e-9, "inner product " + inner);
        }
    }

    @Test
    void refusesWhatIsNotASymmetricMatrix() {
        assertThrows(IllegalArgumentException.class, () -> NearestCorrelation.to(new double[][] {{1, 0.2}, {0.3, 1}}));
        assertThrows(
                IllegalArgumentException.class,
                () -> NearestCorrelation.to(new double[][] {{1, Double.NaN}, {Double.NaN, 1}}));
    }
}
