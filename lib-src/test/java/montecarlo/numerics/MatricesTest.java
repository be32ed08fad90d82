package montecarlo.numerics;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class MatricesTest {
    @Test
    void bothFactorsRebuildCovariancesOfAnyRankAndScale() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            int rank = random.nextInt(1, 8);
            double scale = new double[] {1e-12, 1, 1e12}[trial % 3];
            double[][] a = new double[random.nextInt(1, 8)][];
            Arrays.setAll(
                    a,
                    i -> random.doubles(rank, -Math.sqrt(scale), Math.sqrt(scale))
                            .toArray());
            double[][] covariance = Matrices.multiply(a, Matrices.transpose(a));
            for (double[][] factor :
                    new double[][][] {Matrices.cholesky(covariance), Matrices.squareRoot(covariance)}) {
                double[][] rebuilt = Matrices.multiply(factor, Matrices.transpose(factor));
                for (int i = 0; i < a.length; i++) {
                    assertArrayEquals(covariance[i], rebuilt[i], 1e-8 * scale);
                }
            }
        }
    }

    @Test
    void theBivariateFactorIsTheNotesEvenAtTheEnds() {
        for (double rho : new double[] {-1, -0.5, 0, 0.75, 1}) {
            double[][] factor = Matrices.choleskyOfCorrelation(Matrices.equalCorrelations(2, rho));
            assertArrayEquals(new double[] {rho, Math.sqrt(1 - rho * rho)}, factor[1], 1e-15);
        }
    }

    @Test
    void threeEqualCorrelationsEndAtMinusAHalf() {
        assertTrue(Matrices.isSemiDefinite(Matrices.equalCorrelations(3, -0.5)));
        assertFalse(Matrices.isSemiDefinite(Matrices.equalCorrelations(3, -0.500001)));
        assertArrayEquals(new double[] {1.5, 1.5, 0}, Matrices.eigenvalues(Matrices.equalCorrelations(3, -0.5)), 1e-14);
    }

    @Test
    void sampleMatricesMatchAWorkedCase() {
        double[][] observations = {{1, 2}, {2, 6}, {3, 4}};
        assertArrayEquals(new double[] {1, 4}, Matrices.covariance(observations)[1], 1e-15);
        assertArrayEquals(new double[] {0.5, 1}, Matrices.correlation(observations)[1], 1e-15);
        refused(() -> Matrices.correlation(new double[][] {{1, 2}, {1, 3}}), "column 0", "constant");
    }

    @Test
    void whatIsNoCovarianceIsRefusedWithTheReason() {
        refused(() -> Matrices.choleskyOfCorrelation(new double[][] {{1, 1.1}, {1.1, 1}}), "correlation[1][0]", "1.1");
        refused(() -> Matrices.choleskyOfCorrelation(new double[][] {{2, 0}, {0, 1}}), "correlation[0][0]", "2.0");
        refused(() -> Matrices.cholesky(new double[][] {{1, 0.5}, {0.4, 1}}), "symmetric", "0.4", "0.5");
        refused(() -> Matrices.cholesky(Matrices.equalCorrelations(3, -0.6)), "eigenvalue");
        refused(() -> Matrices.cholesky(new double[][] {{1, 1, 0}, {1, 1, 0.5}, {0, 0.5, 1}}), "eigenvalue");
        refused(() -> Matrices.cholesky(new double[][] {{0, 1}, {1, 1}}), "eigenvalue");
        refused(() -> Matrices.squareRoot(new double[][] {{-1e-20}}), "eigenvalue");
        refused(() -> Matrices.cholesky(new double[][] {{1, Double.NaN}, {0, 1}}), "[0][1]", "NaN");
        refused(() -> Matrices.cholesky(new double[][] {{1, 0}, {0}}), "row 1");
        refused(() -> Matrices.cholesky(new double[0][]), "empty");
    }
}
