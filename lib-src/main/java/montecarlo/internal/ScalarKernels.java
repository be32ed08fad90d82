package montecarlo.internal;

/** The kernels in plain Java. */
final class ScalarKernels implements Kernels {
    static final Kernels INSTANCE = new ScalarKernels();

    @Override
    public void randomBits(long[] state, long[] bits) {
        for (int lane = 0; lane < LANES; lane++) {
            long a = state[lane];
            long b = state[LANES + lane];
            long c = state[2 * LANES + lane];
            long d = state[3 * LANES + lane];
            // Xoshiro.next, with the state in registers.
            for (int i = lane; i < BLOCK; i += LANES) {
                bits[i] = Long.rotateLeft(a + d, 23) + a;
                long ca = c ^ a;
                long db = d ^ b;
                c = ca ^ b << 17;
                b ^= ca;
                a ^= db;
                d = Long.rotateLeft(db, 45);
            }
            state[lane] = a;
            state[LANES + lane] = b;
            state[2 * LANES + lane] = c;
            state[3 * LANES + lane] = d;
        }
    }

    @Override
    public void normals(long[] state, long[] bits, double[] out, Xoshiro spare, long[] scratch) {
        randomBits(state, bits);
        for (int i = 0; i < BLOCK; i++) {
            long word = bits[i];
            out[i] = Ziggurat.inCore(word) ? Ziggurat.candidate(word) : Ziggurat.normal(word, spare);
        }
    }

    @Override
    public void uniforms(long[] bits, double[] out) {
        for (int i = 0; i < BLOCK; i++) {
            out[i] = Xoshiro.uniform(bits[i]);
        }
    }

    @Override
    public void sobol(SobolAxis axis, long origin, double[] out, int from, int to) {
        axis.fill(origin, out, from, to);
    }

    @Override
    public void exp(double[] in, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = ExpSeries.exp(in[i]);
        }
    }

    @Override
    public void log(double[] in, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = LogSeries.log(in[i]);
        }
    }

    @Override
    public int listNotPositive(double[] x, int count, int[] places) {
        return listNotPositive(x, 0, count, places, 0);
    }

    static int listNotPositive(double[] x, int from, int to, int[] places, int listed) {
        int found = listed;
        for (int i = from; i < to; i++) {
            places[found] = i;
            found += x[i] > 0 ? 0 : 1;
        }
        return found;
    }

    @Override
    public double dot(double[] x, double[] y, int count) {
        return finishDot(x, y, 0, count, new double[LANES]);
    }

    static double finishDot(double[] x, double[] y, int from, int to, double[] sums) {
        for (int i = from; i < to; i++) {
            sums[i & (LANES - 1)] += x[i] * y[i];
        }
        double total = 0;
        for (double sum : sums) {
            total += sum;
        }
        return total;
    }

    @Override
    public void transform(double[][] weights, double[][] rows, double[][] out, int count) {
        for (int i = 0; i < weights.length; i++) {
            Rows.weightedSum(weights[i], rows, 0, out[i], count);
        }
    }
}
