package montecarlo.internal;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Each vector loop is a small method of its own that calls no scalar code: otherwise
 * the compiler runs out of room to inline, and boxes every vector.
 */
final class SimdKernels implements Kernels {
    private static final VectorSpecies<Long> LONGS =
            LongVector.SPECIES_PREFERRED.length() > LANES ? LongVector.SPECIES_512 : LongVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = LONGS.withLanes(double.class);
    private static final int WIDTH = LONGS.length();

    @Override
    public void randomBits(long[] state, long[] bits) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            advanceLanes(state, bits, lane);
        }
    }

    private static void advanceLanes(long[] state, long[] bits, int lane) {
        LongVector a = LongVector.fromArray(LONGS, state, lane);
        LongVector b = LongVector.fromArray(LONGS, state, LANES + lane);
        LongVector c = LongVector.fromArray(LONGS, state, 2 * LANES + lane);
        LongVector d = LongVector.fromArray(LONGS, state, 3 * LANES + lane);
        for (int i = lane; i < BLOCK; i += LANES) {
            LongVector sum = a.add(d);
            sum.lanewise(LSHL, 23).or(sum.lanewise(LSHR, 41)).add(a).intoArray(bits, i);
            LongVector ca = c.lanewise(XOR, a);
            LongVector db = d.lanewise(XOR, b);
            c = ca.lanewise(XOR, b.lanewise(LSHL, 17));
            b = b.lanewise(XOR, ca);
            a = a.lanewise(XOR, db);
            d = db.lanewise(LSHL, 45).or(db.lanewise(LSHR, 19));
        }
        a.intoArray(state, lane);
        b.intoArray(state, LANES + lane);
        c.intoArray(state, 2 * LANES + lane);
        d.intoArray(state, 3 * LANES + lane);
    }

    @Override
    public void normals(long[] bits, double[] out, Xoshiro spare, int[] scratch) {
        lookUpWidths(bits, out);
        int doubtful = candidates(bits, out, scratch);
        for (int j = 0; j < doubtful; j++) {
            for (int i = scratch[j]; i < scratch[j] + WIDTH; i++) {
                if (!Ziggurat.inCore(bits[i])) {
                    out[i] = Ziggurat.normal(bits[i], spare);
                }
            }
        }
    }

    /** Plain loads are quicker than a gather instruction on most processors. */
    private static void lookUpWidths(long[] bits, double[] out) {
        for (int i = 0; i < BLOCK; i++) {
            out[i] = Ziggurat.width(bits[i]);
        }
    }

    /** Replaces widths by candidates, and lists the vectors in which one is outside its layer's core. */
    private static int candidates(long[] bits, double[] out, int[] doubtful) {
        int found = 0;
        for (int i = 0; i < BLOCK; i += WIDTH) {
            LongVector word = LongVector.fromArray(LONGS, bits, i);
            DoubleVector width = DoubleVector.fromArray(DOUBLES, out, i);
            word.lanewise(LSHR, 12)
                    .or(ONE_BITS)
                    .reinterpretAsDoubles()
                    .sub(1.0)
                    .mul(width)
                    .reinterpretAsLongs()
                    .lanewise(XOR, word.lanewise(LSHL, Ziggurat.SIGN_SHIFT).and(Long.MIN_VALUE))
                    .reinterpretAsDoubles()
                    .intoArray(out, i);
            LongVector core = width.reinterpretAsLongs().and(Ziggurat.CORE_MASK);
            if (!word.lanewise(LSHR, Ziggurat.POSITION_SHIFT).lt(core).allTrue()) {
                doubtful[found++] = i;
            }
        }
        return found;
    }

    @Override
    public void exp(double[] in, double[] out, int count) {
        for (int i = expWhileInRange(in, out, DOUBLES.loopBound(count)); i < count; i++) {
            out[i] = ExpSeries.exp(in[i]);
        }
    }

    private static int expWhileInRange(double[] in, double[] out, int end) {
        int i = 0;
        for (; i < end; i += WIDTH) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, in, i);
            if (!x.abs().lt(ExpSeries.RANGE).allTrue()) {
                break;
            }
            DoubleVector rounded = x.mul(ExpSeries.LOG2_E).add(ExpSeries.ROUNDER);
            DoubleVector k = rounded.sub(ExpSeries.ROUNDER);
            DoubleVector r = x.sub(k.mul(ExpSeries.LN2_HIGH)).sub(k.mul(ExpSeries.LN2_LOW));
            DoubleVector r2 = r.mul(r);
            DoubleVector r4 = r2.mul(r2);
            DoubleVector low = r.mul(ExpSeries.C1)
                    .add(ExpSeries.C0)
                    .add(r.mul(ExpSeries.C3).add(ExpSeries.C2).mul(r2));
            DoubleVector high = r.mul(ExpSeries.C5)
                    .add(ExpSeries.C4)
                    .add(r.mul(ExpSeries.C7).add(ExpSeries.C6).mul(r2))
                    .add(r.mul(ExpSeries.C9).add(ExpSeries.C8).mul(r4));
            low.add(high.mul(r4))
                    .mul(r2)
                    .add(r)
                    .add(1.0)
                    .reinterpretAsLongs()
                    .add(rounded.reinterpretAsLongs().lanewise(LSHL, 52))
                    .reinterpretAsDoubles()
                    .intoArray(out, i);
        }
        return i;
    }

    @Override
    public void inverseNormalCentre(double[] p, double[] out, int count) {
        int end = DOUBLES.loopBound(count);
        rationalCentre(p, out, end);
        for (int i = end; i < count; i++) {
            out[i] = InverseNormal.centre(p[i]);
        }
    }

    private static void rationalCentre(double[] p, double[] out, int end) {
        double[] a = InverseNormal.CENTRE_TOP;
        double[] b = InverseNormal.CENTRE_BOTTOM;
        for (int i = 0; i < end; i += WIDTH) {
            DoubleVector q = DoubleVector.fromArray(DOUBLES, p, i).sub(0.5);
            DoubleVector r = DoubleVector.broadcast(DOUBLES, InverseNormal.CENTRE_SQUARED)
                    .sub(q.mul(q));
            DoubleVector top = r.mul(a[0]).add(a[1]).mul(r).add(a[2]).mul(r).add(a[3]);
            top = top.mul(r).add(a[4]).mul(r).add(a[5]).mul(r).add(a[6]).mul(r).add(a[7]);
            DoubleVector bottom = r.mul(b[0]).add(b[1]).mul(r).add(b[2]).mul(r).add(b[3]);
            bottom = bottom.mul(r)
                    .add(b[4])
                    .mul(r)
                    .add(b[5])
                    .mul(r)
                    .add(b[6])
                    .mul(r)
                    .add(b[7]);
            q.mul(top).div(bottom).intoArray(out, i);
        }
    }
}
