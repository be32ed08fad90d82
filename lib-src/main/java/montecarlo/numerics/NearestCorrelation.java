package montecarlo.numerics;

import java.util.concurrent.CancellationException;
import montecarlo.internal.Require;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Repairs a matrix of correlations that cannot all hold at once. */
public final class NearestCorrelation {
    private static final double TOLERANCE = 1e-12;
    private static final int MOST_ROUNDS = 10_000;

    private NearestCorrelation() {}

    /**
     * The correlation matrix R that minimises Σ (Rᵢⱼ − Aᵢⱼ)² for a symmetric A, by Higham's alternating projections
     * with Dykstra's correction. If A needs repair for a negative eigenvalue, R is singular.
     */
    public static double[][] to(double[][] symmetric) {
        boolean valid = Matrices.isSemiDefinite(Require.present("symmetric", symmetric));
        int n = symmetric.length;
        RealMatrix start = MatrixUtils.createRealMatrix(symmetric);
        for (int i = 0; i < n; i++) {
            valid &= symmetric[i][i] == 1;
            start.setEntry(i, i, 1);
        }
        if (valid) {
            return start.getData();
        }
        // With Dykstra's correction, the two projections leave all but the diagonal of the start as it was.
        for (int round = 0; round < MOST_ROUNDS; round++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The repair was interrupted.");
            }
            RealMatrix clipped = withoutNegativeEigenvalues(start);
            double gap = 0;
            for (int i = 0; i < n; i++) {
                start.addToEntry(i, i, 1 - clipped.getEntry(i, i));
                gap = Math.max(gap, Math.abs(1 - clipped.getEntry(i, i)));
            }
            if (gap <= TOLERANCE * n) {
                return withUnitDiagonal(clipped);
            }
        }
        throw new IllegalArgumentException("the repair did not settle in " + MOST_ROUNDS
                + " rounds: are the entries correlations, between -1 and 1?");
    }

    private static RealMatrix withoutNegativeEigenvalues(RealMatrix matrix) {
        EigenDecomposition eigen =
                new EigenDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5));
        RealMatrix values = eigen.getD().copy();
        for (int i = 0; i < values.getRowDimension(); i++) {
            values.setEntry(i, i, Math.max(0, values.getEntry(i, i)));
        }
        return eigen.getV().multiply(values).multiply(eigen.getVT());
    }

    /** Scaling, unlike overwriting the diagonal, keeps the matrix semi-definite. */
    private static double[][] withUnitDiagonal(RealMatrix matrix) {
        int n = matrix.getRowDimension();
        double[][] correlation = new double[n][n];
        for (int i = 0; i < n; i++) {
            correlation[i][i] = 1;
            for (int j = 0; j < i; j++) {
                double rho = matrix.getEntry(i, j) / Math.sqrt(matrix.getEntry(i, i) * matrix.getEntry(j, j));
                correlation[i][j] = Math.max(-1, Math.min(1, rho));
                correlation[j][i] = correlation[i][j];
            }
        }
        return correlation;
    }
}
