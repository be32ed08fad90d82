package montecarlo.estimation;

import java.util.function.UnaryOperator;
import montecarlo.internal.Require;
import montecarlo.numerics.Moments;

/** The products of some variables up to a total degree, the constant first. Each is an earlier one times a variable. */
final class Monomials {
    private static final int MOST = 500;

    private final int[] earlier = new int[MOST];
    private final int[] variable = new int[MOST];
    private int count = 1;

    Monomials(int variables, int degree) {
        Require.between("degree", degree, 0, 20);
        int[] degrees = new int[MOST];
        for (int i = 0; i < count && degrees[i] < degree; i++) {
            for (int k = variable[i]; k < variables; k++) {
                Require.that(
                        count < MOST,
                        "degree %d in %d assets makes over %d polynomials: lower the degree or give a basis(…)",
                        degree,
                        variables,
                        MOST);
                earlier[count] = i;
                variable[count] = k;
                degrees[count++] = degrees[i] + 1;
            }
        }
    }

    /** The monomials of variables standardised over these states, since raw powers are nearly collinear. */
    UnaryOperator<double[]> scaledTo(double[][] states) {
        double[] centre = new double[states[0].length];
        double[] scale = new double[centre.length];
        for (int k = 0; k < centre.length; k++) {
            Moments moments = Regression.column(states, k);
            centre[k] = moments.mean();
            scale[k] = Regression.inverseDeviation(moments);
        }
        return state -> {
            double[] values = new double[count];
            values[0] = 1;
            for (int i = 1; i < values.length; i++) {
                int k = variable[i];
                values[i] = values[earlier[i]] * (state[k] - centre[k]) * scale[k];
            }
            return values;
        };
    }
}
