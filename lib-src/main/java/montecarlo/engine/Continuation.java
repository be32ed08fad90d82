package montecarlo.engine;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import montecarlo.internal.Require;
import montecarlo.numerics.LeastSquares;
import montecarlo.numerics.Monomials;

/**
 * The value of not exercising on one date, regressed on functions of the state.
 *
 * @param basis the functions, at one state
 */
public record Continuation(UnaryOperator<double[]> basis, LeastSquares fit) {
    /** The functions at one state, and as columns at all the states of a fit, which must outnumber {@code size}. */
    public record Basis(UnaryOperator<double[]> atOne, LeastSquares.Columns columns, int size) {
        /** Polynomials, for the first states of those held by [asset][path]. */
        public static Basis of(Monomials monomials, double[][] states, int count) {
            Monomials standardised = monomials.standardisedOver(states, count);
            LeastSquares.Columns columns = standardised.over(states);
            return new Basis(standardised::at, columns, columns.size() + 1);
        }

        /** A user's own functions, whose values are checked. */
        public static Basis of(UnaryOperator<double[]> functions, double[][] states, int count) {
            double[] state = new double[states.length];
            int size = Require.present("the basis's value", functions.apply(read(states, 0, state))).length;
            Require.atLeast("the number of basis functions", size, 1);
            Require.fitsInMemory(size + " functions on " + count + " paths", (double) count * size);
            UnaryOperator<double[]> checked = x -> checked(functions.apply(x), size, x);
            double[][] columns = new double[size][count];
            for (int p = 0; p < count; p++) {
                double[] values = checked.apply(read(states, p, state));
                for (int j = 0; j < size; j++) {
                    columns[j][p] = values[j];
                }
            }
            return new Basis(checked, LeastSquares.Columns.of(columns), size);
        }
    }

    /** The fitted value in a state. */
    public double at(double[] state) {
        return fit.at(basis.apply(state));
    }

    /** Copies one path's state out of states held by [asset][path]. */
    public static double[] read(double[][] states, int path, double[] state) {
        state[0] = states[0][path];
        for (int asset = 1; asset < state.length; asset++) {
            state[asset] = states[asset][path];
        }
        return state;
    }

    private static double[] checked(double[] values, int size, double[] state) {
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
