package montecarlo.numerics;

import java.util.Arrays;
import montecarlo.internal.Require;
import montecarlo.internal.Rounding;
import montecarlo.internal.Rows;

/**
 * The products of some variables up to a total degree, as a basis for {@link LeastSquares}, which supplies the constant.
 * Each is an earlier one times a variable. They are numbered from 1, since number 0 is the constant.
 */
public final class Monomials {
    private static final int MOST = 500;

    private final int[] earlier;
    private final int[] variable;
    private final double[] centres;
    private final double[] scales;

    private Monomials(int[] earlier, int[] variable, double[] centres, double[] scales) {
        this.earlier = earlier;
        this.variable = variable;
        this.centres = centres;
        this.scales = scales;
    }

    /** All monomials in this many variables up to the degree. */
    public static Monomials of(int variables, int degree) {
        Require.between("degree", degree, 0, 20);
        int[] earlier = new int[MOST];
        int[] variable = new int[MOST];
        int[] degrees = new int[MOST];
        int count = 1;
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
        double[] ones = new double[Require.atLeast("variables", variables, 1)];
        Arrays.fill(ones, 1);
        return new Monomials(Arrays.copyOf(earlier, count), variable, new double[variables], ones);
    }

    /** The monomials of the variables standardised over their first points, since raw powers are nearly collinear. */
    public Monomials standardisedOver(double[][] variables, int count) {
        requireVariables(variables.length);
        double[] means = new double[variables.length];
        double[] inverses = new double[variables.length];
        for (int k = 0; k < means.length; k++) {
            Moments moments = Moments.of(variables[k], 0, Require.atLeast("the number of points", count, 1));
            double deviation = moments.standardDeviation();
            means[k] = moments.mean();
            inverses[k] = deviation > 0 && !Rounding.explains(deviation, Math.abs(means[k])) ? 1 / deviation : 0;
        }
        return new Monomials(earlier, variable, means, inverses);
    }

    /** The value of each monomial at one point. */
    public double[] at(double... point) {
        requireVariables(point.length);
        double[] values = new double[earlier.length - 1];
        for (int i = 1; i < earlier.length; i++) {
            int k = variable[i];
            values[i - 1] = (point[k] - centres[k]) * scales[k] * (earlier[i] > 0 ? values[earlier[i] - 1] : 1);
        }
        return values;
    }

    /** A column for each monomial, from a column for each variable. */
    public LeastSquares.Columns over(double[][] variables) {
        requireVariables(variables.length);
        return new LeastSquares.Columns() {
            @Override
            public int size() {
                return earlier.length - 1;
            }

            @Override
            public void read(int first, int count, double[][] out) {
                for (int i = 1; i < earlier.length; i++) {
                    int k = variable[i];
                    System.arraycopy(variables[k], first, out[i - 1], 0, count);
                    standardise(out[i - 1], centres[k], scales[k], count);
                    if (earlier[i] > 0) {
                        Rows.multiply(out[earlier[i] - 1], out[i - 1], count);
                    }
                }
            }
        };
    }

    private static void standardise(double[] x, double centre, double scale, int count) {
        for (int p = 0; p < count; p++) {
            x[p] = (x[p] - centre) * scale;
        }
    }

    private void requireVariables(int count) {
        if (count != centres.length) {
            throw new IllegalArgumentException("there are " + centres.length + " variables, but got " + count);
        }
    }
}
