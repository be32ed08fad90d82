package montecarlo.estimation;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import montecarlo.internal.Require;
import montecarlo.numerics.Moments;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * A least-squares fit on a constant and some functions of a state. The columns are standardised and reduced by QR, and
 * a singular value decomposition of the small triangle drops the directions that are only rounding error.
 */
record Regression(UnaryOperator<double[]> basis, double level, double[] centres, double[] weights) {
    private static final double NEGLIGIBLE = 1e-11;

    /** The fit, or null if there are no more points than functions, when it would only interpolate the noise. */
    static Regression fit(UnaryOperator<double[]> basis, double[][] states, double[] y) {
        int size = Require.present("the basis's value", basis.apply(states[0])).length;
        Require.atLeast("the number of basis functions", size, 1);
        if (y.length <= size) {
            return null;
        }
        Require.fitsInMemory("regressing " + y.length + " paths on " + size + " functions", 4.0 * y.length * size);
        double[][] rows = new double[y.length][];
        Arrays.setAll(rows, p -> Arrays.copyOf(evaluate(basis, states[p], size), size + 1));
        double[] centres = new double[size];
        double[] scales = new double[size];
        for (int j = 0; j < size; j++) {
            Moments moments = column(rows, j);
            centres[j] = moments.mean();
            scales[j] = inverseDeviation(moments);
        }
        double level = Moments.of(y).mean();
        for (int p = 0; p < y.length; p++) {
            for (int j = 0; j < size; j++) {
                rows[p][j] = (rows[p][j] - centres[j]) * scales[j];
            }
            rows[p][size] = y[p] - level;
        }
        double[] weights = solve(rows, size);
        Arrays.setAll(weights, j -> weights[j] * scales[j]);
        return new Regression(basis, level, centres, weights);
    }

    double at(double[] state) {
        double[] values = evaluate(basis, state, weights.length);
        double sum = level;
        for (int j = 0; j < weights.length; j++) {
            sum += weights[j] * (values[j] - centres[j]);
        }
        return sum;
    }

    static Moments column(double[][] rows, int j) {
        double[] column = new double[rows.length];
        Arrays.setAll(column, p -> rows[p][j]);
        return Moments.of(column);
    }

    /** Zero for a column that is constant but for rounding. */
    static double inverseDeviation(Moments moments) {
        double deviation = moments.standardDeviation();
        return deviation > NEGLIGIBLE * Math.abs(moments.mean()) ? 1 / deviation : 0;
    }

    /** The QR factor of [X y] holds X's triangle and, beside it, Qᵀy. */
    private static double[] solve(double[][] rows, int size) {
        RealMatrix r = new QRDecomposition(new Array2DRowRealMatrix(rows, false)).getR();
        var svd = new SingularValueDecomposition(r.getSubMatrix(0, size - 1, 0, size - 1));
        double[] singular = svd.getSingularValues();
        RealVector along =
                svd.getUT().operate(r.getSubMatrix(0, size - 1, size, size).getColumnVector(0));
        for (int j = 0; j < size; j++) {
            along.setEntry(j, singular[j] > NEGLIGIBLE * singular[0] ? along.getEntry(j) / singular[j] : 0);
        }
        return svd.getV().operate(along).toArray();
    }

    private static double[] evaluate(UnaryOperator<double[]> basis, double[] state, int size) {
        double[] values = basis.apply(state);
        boolean sound = values != null && values.length == size;
        for (int j = 0; sound && j < size; j++) {
            sound = Double.isFinite(values[j]);
        }
        if (!sound) {
            throw new IllegalArgumentException("the basis must give " + size + " finite numbers in every state, but in "
                    + Arrays.toString(state) + " it gave " + Arrays.toString(values));
        }
        return values;
    }
}
