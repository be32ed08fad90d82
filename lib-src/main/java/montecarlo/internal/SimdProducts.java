package montecarlo.internal;

import static montecarlo.internal.Kernels.BLOCK;
import static montecarlo.internal.Kernels.LANES;
import static montecarlo.internal.SimdKernels.DOUBLES;
import static montecarlo.internal.SimdKernels.WIDTH;
import static montecarlo.internal.SimdKernels.byLanes;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/** Sums of products along rows. One of the {@link SimdKernels}. */
final class SimdProducts {
    /** How many sums {@link #transform} has registers for: the widest vectors come with twice as many. */
    private static final int SUMS = WIDTH == LANES ? 4 : 2;

    private SimdProducts() {}

    static double dot(double[] x, double[] y, int count) {
        double[] sums = new double[LANES];
        byLanes(lane -> sumProducts(x, y, count & -LANES, lane, sums));
        return ScalarKernels.finishDot(x, y, count & -LANES, count, sums);
    }

    private static void sumProducts(double[] x, double[] y, int end, int lane, double[] sums) {
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        for (int i = lane; i < end; i += LANES) {
            sum = sum.add(DoubleVector.fromArray(DOUBLES, x, i).mul(DoubleVector.fromArray(DOUBLES, y, i)));
        }
        sum.intoArray(sums, lane);
    }

    /** Four rows into several sums at a time, with the weights in registers. */
    static void transform(double[][] weights, double[][] rows, double[][] out, int count) {
        int tiled = count == BLOCK ? weights.length & -SUMS : 0;
        for (int i = 0; i < weights.length; i++) {
            int first = i < tiled ? rows.length % 4 : rows.length;
            if (first == 0) {
                // Adding to −0 changes nothing, not even the sign of a zero.
                Arrays.fill(out[i], 0, count, -0.0);
            } else {
                Rows.weightedSum(Arrays.copyOf(weights[i], first), rows, 0, out[i], count);
            }
            for (int j = first; (i + 1) % SUMS == 0 && j < rows.length; j += 4) {
                addTile(weights, rows, j, out, i);
            }
        }
    }

    /** Adds rows j to j + 3 to the sums that end with number i. */
    private static void addTile(double[][] weights, double[][] rows, int j, double[][] out, int i) {
        Term s = Term.of(weights[i], j, out[i]);
        Term t = Term.of(weights[i - 1], j, out[i - 1]);
        Term u = SUMS > 2 ? Term.of(weights[i - 2], j, out[i - 2]) : s;
        Term v = SUMS > 2 ? Term.of(weights[i - 3], j, out[i - 3]) : t;
        double[] row0 = rows[j];
        double[] row1 = rows[j + 1];
        double[] row2 = rows[j + 2];
        double[] row3 = rows[j + 3];
        for (int p = 0; p < BLOCK; p += WIDTH) {
            DoubleVector w = DoubleVector.fromArray(DOUBLES, row0, p);
            DoubleVector x = DoubleVector.fromArray(DOUBLES, row1, p);
            DoubleVector y = DoubleVector.fromArray(DOUBLES, row2, p);
            DoubleVector z = DoubleVector.fromArray(DOUBLES, row3, p);
            DoubleVector.fromArray(DOUBLES, s.sum, p)
                    .add(w.mul(s.w).add(x.mul(s.x)))
                    .add(y.mul(s.y).add(z.mul(s.z)))
                    .intoArray(s.sum, p);
            DoubleVector.fromArray(DOUBLES, t.sum, p)
                    .add(w.mul(t.w).add(x.mul(t.x)))
                    .add(y.mul(t.y).add(z.mul(t.z)))
                    .intoArray(t.sum, p);
            if (SUMS > 2) {
                DoubleVector.fromArray(DOUBLES, u.sum, p)
                        .add(w.mul(u.w).add(x.mul(u.x)))
                        .add(y.mul(u.y).add(z.mul(u.z)))
                        .intoArray(u.sum, p);
                DoubleVector.fromArray(DOUBLES, v.sum, p)
                        .add(w.mul(v.w).add(x.mul(v.x)))
                        .add(y.mul(v.y).add(z.mul(v.z)))
                        .intoArray(v.sum, p);
            }
        }
    }

    /** Weights that were still in their array would be read again after every store. */
    private record Term(double w, double x, double y, double z, double[] sum) {
        static Term of(double[] weights, int j, double[] sum) {
            return new Term(weights[j], weights[j + 1], weights[j + 2], weights[j + 3], sum);
        }
    }
}
