package montecarlo.finance;

import montecarlo.internal.KernelChoice;
import montecarlo.internal.Require;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The principal components of a Brownian path. With W = A x for standardised increments x, the wanted rotation holds
 * the eigenvectors of AᵀA, whose inverse is tridiagonal.
 */
record PrincipalRotation(TimeGrid grid, double[][] weights) implements Construction.Rotation {
    /** The cost per path grows with the square of the steps, and that of the eigenvectors with the cube. */
    private static final int MOST_STEPS = 1024;

    /** A trace or a pilot asks for the same grid again and again. */
    private static volatile PrincipalRotation latest;

    static PrincipalRotation of(TimeGrid grid) {
        PrincipalRotation known = latest;
        if (known == null || !known.grid.equals(grid)) {
            known = new PrincipalRotation(grid, eigenvectors(grid));
            latest = known;
        }
        return known;
    }

    private static double[][] eigenvectors(TimeGrid grid) {
        int n = Require.between("the number of steps for principal components", grid.steps(), 1, MOST_STEPS);
        if (n == 1) {
            return new double[][] {{1}};
        }
        double[] diagonal = new double[n];
        double[] beside = new double[n - 1];
        for (int i = 0; i < n; i++) {
            diagonal[i] = (i == 0 ? 1 : 2) / grid.step(i);
            if (i > 0) {
                beside[i - 1] = -1 / Math.sqrt(grid.step(i - 1) * grid.step(i));
            }
        }
        EigenDecomposition eigen = new EigenDecomposition(diagonal, beside);
        double[][] weights = new double[n][n];
        for (int k = 0; k < n; k++) {
            double[] vector = eigen.getEigenvector(n - 1 - k).toArray();
            for (int i = 0; i < n; i++) {
                weights[i][k] = vector[0] < 0 ? -vector[i] : vector[i];
            }
        }
        return weights;
    }

    @Override
    public void toIncrements(double[][] draws, double[][] increments, int count) {
        KernelChoice.TRANSFORM.on(count * weights.length * weights.length).transform(weights, draws, increments, count);
    }
}
