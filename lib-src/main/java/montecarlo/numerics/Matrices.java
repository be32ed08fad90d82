package montecarlo.numerics;

import java.util.Arrays;
import montecarlo.internal.Require;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.Covariance;

/** Covariance and correlation matrices, as arrays of rows, and their factors. */
public final class Matrices {
    /** What rounding may do to an entry of a correlation matrix. */
    private static final double ROUNDING = 1e-12;

    private Matrices() {}

    /** The correlation matrix in which every pair of the variables has correlation rho. */
    public static double[][] equalCorrelations(int variables, double rho) {
        Require.atLeast("variables", variables, 1);
        Require.between("rho", rho, -1, 1);
        Require.fitsInMemory("a correlation matrix of " + variables + " variables", (double) variables * variables);
        double[][] matrix = new double[variables][variables];
        for (int i = 0; i < variables; i++) {
            Arrays.fill(matrix[i], rho);
            matrix[i][i] = 1;
        }
        return matrix;
    }

    /**
     * The lower triangular L with LLᵀ = Σ: Lⱼⱼ² = Σⱼⱼ − ∑ₖ Lⱼₖ² and Lᵢⱼ = (Σᵢⱼ − ∑ₖ LᵢₖLⱼₖ)/Lⱼⱼ (Hulley, Lotter and
     * McWalter, §1.3.5). Unlike commons-math3's, it takes singular matrices, such as ρ = ±1, and any scale.
     */
    public static double[][] cholesky(double[][] covariance) {
        int n = requireSymmetric("covariance", covariance);
        double[][] factor = new double[n][n];
        boolean singular = false;
        for (int j = 0; j < n; j++) {
            for (int i = j; i < n; i++) {
                double rest = covariance[i][j];
                for (int k = 0; k < j; k++) {
                    rest -= factor[i][k] * factor[j][k];
                }
                double scale = scale(covariance, i, j);
                if (i == j) {
                    requireSemiDefinite(rest >= -Math.sqrt(ROUNDING) * scale, covariance);
                    if (rest <= ROUNDING * scale) {
                        singular = true;
                        break;
                    }
                    factor[j][j] = Math.sqrt(rest);
                } else {
                    factor[i][j] = rest / factor[j][j];
                }
            }
        }
        // A zero pivot leaves the rest of its column unexamined.
        requireSemiDefinite(!singular || isSemiDefinite(covariance), covariance);
        return factor;
    }

    /** The Cholesky factor of a matrix that must also have ones on its diagonal. */
    public static double[][] choleskyOfCorrelation(double[][] correlation) {
        int n = requireSymmetric("correlation", correlation);
        for (int i = 0; i < n; i++) {
            Require.that(
                    Math.abs(correlation[i][i] - 1) <= ROUNDING,
                    "correlation[%d][%d] must be 1, but was %s",
                    i,
                    i,
                    correlation[i][i]);
            for (int j = 0; j < i; j++) {
                double rho = correlation[i][j];
                Require.that(
                        Math.abs(rho) <= 1 + ROUNDING,
                        "correlation[%d][%d] must be between -1 and 1, but was %s",
                        i,
                        j,
                        rho);
            }
        }
        return cholesky(correlation);
    }

    /** The symmetric root P√Λ Pᵀ of Σ = PΛPᵀ (Hulley, Lotter and McWalter, §1.3.5). */
    public static double[][] squareRoot(double[][] covariance) {
        requireSemiDefinite(isSemiDefinite(covariance), covariance);
        double size = largestEntry(covariance);
        EigenDecomposition eigen = decompose(covariance, size);
        RealMatrix roots = eigen.getD().copy();
        for (int i = 0; i < covariance.length; i++) {
            roots.setEntry(i, i, Math.sqrt(size * Math.max(0, roots.getEntry(i, i))));
        }
        return eigen.getV().multiply(roots).multiply(eigen.getVT()).getData();
    }

    /** The eigenvalues of a symmetric matrix, largest first. */
    public static double[] eigenvalues(double[][] symmetric) {
        requireSymmetric("the matrix", symmetric);
        double size = largestEntry(symmetric);
        return Arrays.stream(decompose(symmetric, size).getRealEigenvalues())
                .map(value -> value * size)
                .toArray();
    }

    /** Whether a symmetric matrix has no negative eigenvalue, rounding aside, and so is a covariance matrix. */
    public static boolean isSemiDefinite(double[][] symmetric) {
        int n = requireSymmetric("the matrix", symmetric);
        // Judged as correlations, so that a variable on a small scale counts as much as any other.
        double[][] scaled = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double scale = scale(symmetric, i, j);
                if (scale == 0 && symmetric[i][j] != 0) {
                    return false;
                }
                scaled[i][j] = scale == 0 ? 0 : symmetric[i][j] / scale;
                scaled[j][i] = scaled[i][j];
            }
        }
        return eigenvalues(scaled)[n - 1] >= -ROUNDING * n;
    }

    /** The sample covariance matrix of observations, which have one row each. */
    public static double[][] covariance(double[][] observations) {
        Require.atLeast("the number of observations", observations.length, 2);
        requireRows("observations", observations, observations[0].length);
        return new Covariance(observations).getCovarianceMatrix().getData();
    }

    /** The sample correlation matrix of observations, which have one row each. */
    public static double[][] correlation(double[][] observations) {
        double[][] covariance = covariance(observations);
        double[][] correlation = new double[covariance.length][covariance.length];
        for (int i = 0; i < covariance.length; i++) {
            Require.that(
                    covariance[i][i] > 0, "column %d of the observations is constant, so it has no correlation", i);
            for (int j = 0; j < covariance.length; j++) {
                correlation[i][j] = i == j ? 1 : covariance[i][j] / scale(covariance, i, j);
            }
        }
        return correlation;
    }

    /** The product AB. */
    public static double[][] multiply(double[][] a, double[][] b) {
        requireRows("a", a, b.length);
        requireRows("b", b, b[0].length);
        return new Array2DRowRealMatrix(a, false)
                .multiply(new Array2DRowRealMatrix(b, false))
                .getData();
    }

    /** The product Ax. */
    public static double[] multiply(double[][] a, double[] x) {
        requireRows("a", a, x.length);
        return new Array2DRowRealMatrix(a, false).operate(x);
    }

    /** The transpose Aᵀ. */
    public static double[][] transpose(double[][] a) {
        requireRows("a", a, a.length == 0 ? 0 : a[0].length);
        return new Array2DRowRealMatrix(a, false).transpose().getData();
    }

    private static EigenDecomposition decompose(double[][] symmetric, double size) {
        RealMatrix matrix = new Array2DRowRealMatrix(symmetric, false);
        // Exactly symmetric, or commons-math3 takes its route for complex eigenvalues.
        return new EigenDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5 / size));
    }

    private static double largestEntry(double[][] matrix) {
        return Arrays.stream(matrix)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .reduce(Double.MIN_NORMAL, Math::max);
    }

    private static double scale(double[][] covariance, int i, int j) {
        return Math.sqrt(Math.abs(covariance[i][i])) * Math.sqrt(Math.abs(covariance[j][j]));
    }

    private static void requireSemiDefinite(boolean semiDefinite, double[][] matrix) {
        if (!semiDefinite) {
            throw new IllegalArgumentException("no random vector has this covariance or correlation matrix: it is not"
                    + " positive semi-definite (its smallest eigenvalue is " + eigenvalues(matrix)[matrix.length - 1]
                    + ")");
        }
    }

    private static int requireSymmetric(String name, double[][] matrix) {
        requireRows(name, matrix, Require.present(name, matrix).length);
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                if (Math.abs(matrix[i][j] - matrix[j][i]) > ROUNDING * scale(matrix, i, j)) {
                    throw new IllegalArgumentException(name + " must be symmetric, but entry [" + i + "][" + j + "] is "
                            + matrix[i][j] + " and entry [" + j + "][" + i + "] is " + matrix[j][i]);
                }
            }
        }
        return matrix.length;
    }

    private static void requireRows(String name, double[][] matrix, int columns) {
        Require.that(matrix.length > 0 && columns > 0, "%s must not be empty", name);
        for (int i = 0; i < matrix.length; i++) {
            if (matrix[i].length != columns) {
                throw new IllegalArgumentException(
                        "row " + i + " of " + name + " must have " + columns + " entries, but has " + matrix[i].length);
            }
            for (int j = 0; j < columns; j++) {
                if (!Double.isFinite(matrix[i][j])) {
                    Require.finite(name + "[" + i + "][" + j + "]", matrix[i][j]);
                }
            }
        }
    }
}
