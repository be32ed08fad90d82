package montecarlo.finance;

import montecarlo.internal.Kernels;
import montecarlo.internal.Require;
import montecarlo.internal.Rows;
import montecarlo.numerics.Matrices;

/** Turns a step's independent normals into correlated ones with the Cholesky factor. */
final class Mixing {
    private final double[][] factor;

    Mixing(double[][] correlation, int assets) {
        factor = Matrices.choleskyOfCorrelation(correlation);
        Require.that(
                factor.length == assets,
                "the correlation matrix has %d rows, but there are %d assets",
                factor.length,
                assets);
    }

    static double[][] rows(int count) {
        return new double[count][Kernels.BLOCK];
    }

    void mix(int asset, double[][][] normals, int step, double[] out, int count) {
        Rows.sumInOrder(factor[asset], asset + 1, k -> normals[k][step], out, count);
    }
}
