package montecarlo.internal;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static montecarlo.internal.Kernels.ALMOST_ONE;
import static montecarlo.internal.Kernels.LANES;
import static montecarlo.internal.SimdKernels.DOUBLES;
import static montecarlo.internal.SimdKernels.LONGS;
import static montecarlo.internal.SimdKernels.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** Rows of scrambled Sobol' coordinates. One of the {@link SimdKernels}. */
final class SimdSobol {
    private SimdSobol() {}

    /** Scrambled points go a vector at a time, from a multiple of its width. Their digits wait in their own places. */
    static void sobol(SobolAxis axis, long origin, double[] out, int from, int to) {
        int start = from + (int) (-(origin + from) & (WIDTH - 1));
        int end = start + (to - start & -WIDTH);
        // Narrower vectors have no instruction that multiplies longs.
        if (WIDTH < LANES || axis.keys() == null || end <= start) {
            axis.fill(origin, out, from, to);
            return;
        }
        long[] first = new long[WIDTH];
        first[0] = axis.digits(origin + start);
        for (int i = 1; i < WIDTH; i++) {
            first[i] = first[i - 1] ^ axis.stepTo(i);
        }
        Apart.run(() -> scramble(axis, first, origin, out, start, end));
        Apart.run(() -> mirrorIntoFractions(axis.shift(), out, start, end));
        axis.fill(origin, out, from, start);
        axis.fill(origin, out, end, to);
    }

    /** Only the low half of each long counts. */
    private static void scramble(SobolAxis axis, long[] first, long origin, double[] out, int start, int end) {
        LongVector digits = LongVector.fromArray(LONGS, first, 0);
        int withinVector = axis.stepTo(WIDTH / 2);
        for (int i = start; i < end; i += WIDTH) {
            LongVector x = digits.add(axis.offset(0));
            x = x.mul(axis.oddFactor(0))
                    .lanewise(XOR, x.mul(axis.oddFactor(0) * SobolAxis.STIR))
                    .add(axis.offset(1));
            x = x.mul(axis.oddFactor(1))
                    .lanewise(XOR, x.mul(axis.oddFactor(1) * SobolAxis.STIR))
                    .add(axis.offset(2));
            x.mul(axis.oddFactor(2))
                    .lanewise(XOR, x.mul(axis.oddFactor(2) * SobolAxis.STIR))
                    .reinterpretAsDoubles()
                    .intoArray(out, i);
            digits = digits.lanewise(XOR, withinVector ^ axis.stepTo(origin + i + WIDTH));
        }
    }

    /**
     * Reverses 32 bits by swapping ever wider neighbours. In each swap the lower one jumps over the upper, so the whole
     * moves up, by 31 places in all.
     */
    private static void mirrorIntoFractions(long shift, double[] out, int start, int end) {
        for (int i = start; i < end; i += WIDTH) {
            LongVector x = DoubleVector.fromArray(DOUBLES, out, i).reinterpretAsLongs();
            x = x.lanewise(LSHL, 2).lanewise(XOR, x).and(0x55555555L << 2).lanewise(XOR, x);
            x = x.lanewise(LSHL, 4).lanewise(XOR, x).and(0x33333333L << 5).lanewise(XOR, x);
            x = x.lanewise(LSHL, 8).lanewise(XOR, x).and(0x0f0f0f0fL << 11).lanewise(XOR, x);
            x = x.lanewise(LSHL, 16).lanewise(XOR, x).and(0x00ff00ffL << 23).lanewise(XOR, x);
            x = x.lanewise(LSHL, 32).lanewise(XOR, x).and(0x0000ffffL << 47).lanewise(XOR, x);
            x.lanewise(LSHR, 11)
                    .and(0xffffffffL << 20)
                    .lanewise(XOR, shift)
                    .reinterpretAsDoubles()
                    .sub(ALMOST_ONE)
                    .intoArray(out, i);
        }
    }
}
