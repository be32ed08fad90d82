package montecarlo.internal;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;

import java.util.function.IntConsumer;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Each vector loop is a small method of its own, called {@link Apart}: otherwise the
 * compiler runs out of room to inline, and boxes every vector. On Java 17 it often does that too once it has met a
 * third type of vector, so there are only longs and doubles here.
 */
final class SimdKernels implements Kernels {
    static final VectorSpecies<Long> LONGS =
            LongVector.SPECIES_PREFERRED.length() > LANES ? LongVector.SPECIES_512 : LongVector.SPECIES_PREFERRED;
    static final VectorSpecies<Double> DOUBLES = LONGS.withLanes(double.class);
    static final int WIDTH = LONGS.length();

    private static final int INTRODUCTIONS = 1000;

    // The compiler must meet every kind of operator and vector before it compiles the Vector API's shared code for some
    // of them. Java 17 remembers each surprise there, and after a few it goes on boxing vectors for good.
    static {
        double[] doubles = new double[WIDTH];
        long[] longs = new long[WIDTH];
        for (int i = 0; i < INTRODUCTIONS; i++) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, doubles, 0);
            LongVector word = LongVector.fromArray(LONGS, longs, 0);
            x.abs()
                    .add(x)
                    .sub(x)
                    .blend(0.0, x.compare(GT, 0.0))
                    .reinterpretAsLongs()
                    .intoArray(longs, 0);
            word.lanewise(LSHL, 1)
                    .add(word)
                    .sub(word)
                    .blend(0, word.lt(word))
                    .reinterpretAsDoubles()
                    .intoArray(doubles, 0);
        }
    }

    /** Where a vector is narrower than the lanes, they take several passes. */
    static void byLanes(IntConsumer pass) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            int first = lane;
            Apart.run(() -> pass.accept(first));
        }
    }

    @Override
    public void randomBits(long[] state, long[] bits) {
        SimdRandom.randomBits(state, bits);
    }

    @Override
    public void normals(long[] state, long[] bits, double[] out, Xoshiro spare, long[] scratch) {
        SimdRandom.normals(state, bits, out, spare, scratch);
    }

    @Override
    public void uniforms(long[] bits, double[] out) {
        SimdRandom.uniforms(bits, out);
    }

    @Override
    public void sobol(SobolAxis axis, long origin, double[] out, int from, int to) {
        SimdSobol.sobol(axis, origin, out, from, to);
    }

    @Override
    public void exp(double[] in, double[] out, int count) {
        SimdElementary.exp(in, out, count);
    }

    @Override
    public void log(double[] in, double[] out, int count) {
        SimdElementary.log(in, out, count);
    }

    @Override
    public int listNotPositive(double[] x, int count, int[] places) {
        return SimdList.listNotPositive(x, count, places);
    }

    @Override
    public double dot(double[] x, double[] y, int count) {
        return SimdProducts.dot(x, y, count);
    }

    @Override
    public void transform(double[][] weights, double[][] rows, double[][] out, int count) {
        SimdProducts.transform(weights, rows, out, count);
    }
}
