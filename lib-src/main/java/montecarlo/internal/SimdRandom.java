package montecarlo.internal;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static montecarlo.internal.Kernels.ALMOST_ONE;
import static montecarlo.internal.Kernels.BLOCK;
import static montecarlo.internal.Kernels.LAG;
import static montecarlo.internal.Kernels.LANES;
import static montecarlo.internal.Kernels.ONE_BITS;
import static montecarlo.internal.SimdKernels.LONGS;
import static montecarlo.internal.SimdKernels.WIDTH;
import static montecarlo.internal.SimdKernels.byLanes;

import jdk.incubator.vector.LongVector;

/** Rows of bits, uniforms and normals. One of the {@link SimdKernels}. */
final class SimdRandom {
    private SimdRandom() {}

    static void randomBits(long[] state, long[] bits) {
        byLanes(lane -> advanceLanes(state, bits, lane));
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

    static void normals(long[] state, long[] bits, double[] out, Xoshiro spare, long[] scratch) {
        byLanes(lane -> advanceAndLookUp(state, bits, lane, scratch));
        for (int i = BLOCK; i < LAG + BLOCK; i++) {
            scratch[i] = Ziggurat.widthBits(bits[i]);
        }
        int doubtful = Apart.count(() -> candidates(bits, scratch, out));
        for (int j = 0; j < doubtful; j++) {
            for (int i = (int) scratch[j]; i < scratch[j] + WIDTH; i++) {
                if (!Ziggurat.inCore(bits[LAG + i])) {
                    out[i] = Ziggurat.normal(bits[LAG + i], spare);
                }
            }
        }
    }

    /**
     * Each step of the generator waits for the one before, and meanwhile the processor can look up the widths of earlier
     * words: plain loads are quicker than a gather instruction on most processors. A word cannot be read quickly until
     * its vector has reached the cache, so the row starts at {@link Kernels#LAG} in both arrays, and the look-ups at 0.
     */
    private static void advanceAndLookUp(long[] state, long[] bits, int lane, long[] widths) {
        LongVector a = LongVector.fromArray(LONGS, state, lane);
        LongVector b = LongVector.fromArray(LONGS, state, LANES + lane);
        LongVector c = LongVector.fromArray(LONGS, state, 2 * LANES + lane);
        LongVector d = LongVector.fromArray(LONGS, state, 3 * LANES + lane);
        for (int i = lane; i < BLOCK; i += LANES) {
            LongVector sum = a.add(d);
            sum.lanewise(LSHL, 23).or(sum.lanewise(LSHR, 41)).add(a).intoArray(bits, i + LAG);
            LongVector ca = c.lanewise(XOR, a);
            LongVector db = d.lanewise(XOR, b);
            c = ca.lanewise(XOR, b.lanewise(LSHL, 17));
            b = b.lanewise(XOR, ca);
            a = a.lanewise(XOR, db);
            d = db.lanewise(LSHL, 45).or(db.lanewise(LSHR, 19));
            for (int k = 0; k < WIDTH; k++) {
                widths[i + k] = Ziggurat.widthBits(bits[i + k]);
            }
        }
        a.intoArray(state, lane);
        b.intoArray(state, LANES + lane);
        c.intoArray(state, 2 * LANES + lane);
        d.intoArray(state, 3 * LANES + lane);
    }

    /** Also lists, over the widths that it has used, the vectors in which a candidate is outside its layer's core. */
    private static int candidates(long[] bits, long[] widths, double[] out) {
        int found = 0;
        for (int i = 0; i < BLOCK; i += WIDTH) {
            LongVector word = LongVector.fromArray(LONGS, bits, LAG + i);
            LongVector width = LongVector.fromArray(LONGS, widths, LAG + i);
            word.lanewise(LSHR, 12)
                    .or(ONE_BITS)
                    .reinterpretAsDoubles()
                    .sub(1.0)
                    .mul(width.reinterpretAsDoubles())
                    .reinterpretAsLongs()
                    .lanewise(XOR, word.lanewise(LSHL, Ziggurat.SIGN_SHIFT).and(Long.MIN_VALUE))
                    .reinterpretAsDoubles()
                    .intoArray(out, i);
            if (!word.lanewise(LSHR, Ziggurat.POSITION_SHIFT)
                    .lt(width.and(Ziggurat.CORE_MASK))
                    .allTrue()) {
                widths[found++] = i;
            }
        }
        return found;
    }

    static void uniforms(long[] bits, double[] out) {
        Apart.run(() -> fractions(bits, out));
    }

    private static void fractions(long[] bits, double[] out) {
        for (int i = 0; i < BLOCK; i += WIDTH) {
            LongVector word = LongVector.fromArray(LONGS, bits, i);
            word.lanewise(LSHR, 12)
                    .or(ONE_BITS)
                    .reinterpretAsDoubles()
                    .sub(ALMOST_ONE)
                    .intoArray(out, i);
        }
    }
}
