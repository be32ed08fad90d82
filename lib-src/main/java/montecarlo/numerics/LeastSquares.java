package montecarlo.numerics;

import java.util.Arrays;
import montecarlo.internal.Kernels;
import montecarlo.internal.Require;
import montecarlo.internal.Rounding;
import montecarlo.internal.RunningTriangle;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The fit y ≈ a + Σ bⱼxⱼ with the least sum of squared errors. The scales of the xⱼ do not matter, and constant or
 * redundant ones do no harm: the columns are reduced to a triangle by Householder reflections and standardised, and its
 * singular value decomposition drops the directions that are only rounding error.
 */
public final class LeastSquares {
    /** Columns that are handed over a few hundred points at a time, and so need not be kept. */
    public interface Columns {
        /** The number of columns. */
        int size();

        /** Sets {@code out[j][p]} to column j at point {@code first + p}, for p below count. */
        void read(int first, int count, double[][] out);

        /** Columns that are kept in arrays. */
        static Columns of(double[][] columns) {
            return new Columns() {
                @Override
                public int size() {
                    return columns.length;
                }

                @Override
                public void read(int first, int count, double[][] out) {
                    for (int j = 0; j < columns.length; j++) {
                        System.arraycopy(columns[j], first, out[j], 0, count);
                    }
                }
            };
        }
    }

    /** A direction this much weaker than the strongest repeats the others. */
    private static final double REDUNDANT = 1e-11;

    private final double level;
    private final double[] centres;
    private final double[] slopes;

    private LeastSquares(double level, double[] centres, double[] slopes) {
        this.level = level;
        this.centres = centres;
        this.slopes = slopes;
    }

    /** Fits y on a constant and the columns, each of which has one value for each y. */
    public static LeastSquares fit(double[][] columns, double[] y) {
        for (int j = 0; j < columns.length; j++) {
            Require.that(
                    columns[j].length == y.length,
                    "column %d has %d values but y has %d",
                    j,
                    columns[j].length,
                    y.length);
        }
        return fit(Columns.of(columns), y, y.length);
    }

    /** Fits the first {@code count} values of y. */
    public static LeastSquares fit(Columns columns, double[] y, int count) {
        int size = columns.size();
        Require.between("count", Require.atLeast("the number of values of y", count, 1), 1, y.length);
        RunningTriangle triangle = new RunningTriangle(size + 1);
        double[][] room = new double[size][];
        Arrays.setAll(room, j -> triangle.room(j + 1));
        for (int first = 0; first < count; first += Kernels.BLOCK) {
            int rows = Math.min(Kernels.BLOCK, count - first);
            columns.read(first, rows, room);
            System.arraycopy(y, first, triangle.room(size + 1), 0, rows);
            triangle.add(rows);
        }
        double[] centres = new double[size];
        Arrays.setAll(centres, j -> Require.finite("the mean of column " + j, triangle.mean(j + 1)));
        double level = Require.finite("the mean of y", triangle.mean(size + 1));
        return new LeastSquares(level, centres, size == 0 ? centres : slopes(triangle, size, count));
    }

    /** With y as its last column, the triangle holds Qᵀy beside the R of the others. */
    private static double[] slopes(RunningTriangle triangle, int size, int count) {
        double[] lengths = new double[size];
        double[][] standardised = new double[size][size];
        double[] projections = new double[size];
        for (int j = 0; j < size; j++) {
            double length = triangle.length(j + 1);
            boolean varies =
                    length > 0 && !Rounding.explains(length / Math.sqrt(count), Math.abs(triangle.mean(j + 1)));
            lengths[j] = varies ? length : Double.POSITIVE_INFINITY;
            for (int i = 0; i <= j; i++) {
                standardised[i][j] = triangle.at(i + 1, j + 1) / lengths[j];
            }
            projections[j] = triangle.at(j + 1, size + 1);
        }
        var svd = new SingularValueDecomposition(new Array2DRowRealMatrix(standardised, false));
        double[] singular = svd.getSingularValues();
        double[] along = svd.getUT().operate(projections);
        Arrays.setAll(along, j -> singular[j] > REDUNDANT * singular[0] ? along[j] / singular[j] : 0);
        double[] slopes = svd.getV().operate(along);
        Arrays.setAll(slopes, j -> slopes[j] / lengths[j]);
        return slopes;
    }

    /** The fitted value at one point, given by its value in each column. */
    public double at(double... point) {
        requireSize(point.length);
        double sum = level;
        for (int j = 0; j < slopes.length; j++) {
            sum += slopes[j] * (point[j] - centres[j]);
        }
        return sum;
    }

    /** Sets {@code out} to the fitted values at the first {@code count} points. */
    public void at(Columns columns, double[] out, int count) {
        requireSize(columns.size());
        double[][] room = new double[slopes.length][Kernels.BLOCK];
        double[] sums = new double[Kernels.BLOCK];
        for (int first = 0; first < count; first += Kernels.BLOCK) {
            int rows = Math.min(Kernels.BLOCK, count - first);
            columns.read(first, rows, room);
            Arrays.fill(sums, level);
            for (int j = 0; j < slopes.length; j++) {
                addTerm(slopes[j], room[j], centres[j], sums, rows);
            }
            System.arraycopy(sums, 0, out, first, rows);
        }
    }

    private static void addTerm(double slope, double[] column, double centre, double[] sums, int count) {
        for (int p = 0; p < count; p++) {
            sums[p] += slope * (column[p] - centre);
        }
    }

    private void requireSize(int size) {
        if (size != slopes.length) {
            throw new IllegalArgumentException("the fit has " + slopes.length + " columns, but got " + size);
        }
    }
}
