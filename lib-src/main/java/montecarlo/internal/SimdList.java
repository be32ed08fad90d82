package montecarlo.internal;

import static jdk.incubator.vector.VectorOperators.GT;
import static montecarlo.internal.Kernels.LANES;
import static montecarlo.internal.SimdKernels.DOUBLES;
import static montecarlo.internal.SimdKernels.LONGS;
import static montecarlo.internal.SimdKernels.byLanes;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/** Finds the few places in a row that need more work. One of the {@link SimdKernels}. */
final class SimdList {
    private SimdList() {}

    /** Each lane notes its finds as the bits of a word, so that the work of listing them goes by their number. */
    static int listNotPositive(double[] x, int count, int[] places) {
        int end = count & -LANES;
        long[] words = new long[LANES];
        int found = 0;
        byLanes(lane -> noteNotPositive(x, end, lane, words));
        for (int lane = 0; lane < LANES; lane++) {
            for (long word = words[lane]; word != 0; word &= word - 1) {
                places[found++] = LANES * Long.numberOfTrailingZeros(word) + lane;
            }
        }
        return ScalarKernels.listNotPositive(x, end, count, places, found);
    }

    private static void noteNotPositive(double[] x, int end, int lane, long[] words) {
        LongVector word = LongVector.zero(LONGS);
        LongVector bit = LongVector.broadcast(LONGS, 1);
        for (int i = lane; i < end; i += LANES) {
            VectorMask<Double> positive = DoubleVector.fromArray(DOUBLES, x, i).compare(GT, 0.0);
            word = word.or(bit.reinterpretAsDoubles().blend(0.0, positive).reinterpretAsLongs());
            bit = bit.add(bit);
        }
        word.intoArray(words, lane);
    }
}
