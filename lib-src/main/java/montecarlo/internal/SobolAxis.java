package montecarlo.internal;

/**
 * One coordinate of Sobol' points. Digits are mirrored, so that the leading one is the lowest bit.
 *
 * @param steps the 32 direction numbers
 * @param keys a word for each round of scrambling, and one for the last digital shift; null for plain points
 */
public record SobolAxis(int[] steps, long[] keys) {
    /** The number of rounds of scrambling. */
    public static final int ROUNDS = 3;

    static final int STIR = 0x9e3779b6;

    /** The digits of a point, from its Gray code. */
    int digits(long index) {
        int digits = 0;
        for (long gray = index ^ index >> 1; gray != 0; gray &= gray - 1) {
            digits ^= steps[Long.numberOfTrailingZeros(gray)];
        }
        return digits;
    }

    /** The digits that change on the way to this point from the one before. */
    int stepTo(long index) {
        return steps[Long.numberOfTrailingZeros(index) & 31];
    }

    int offset(int round) {
        return (int) keys[round];
    }

    int oddFactor(int round) {
        return (int) (keys[round] >>> 32) | 1;
    }

    /** The bits of 1.0 with the last shift: 32 bits flip the digits, and 20 more place the point in its cell. */
    long shift() {
        return keys[ROUNDS] >>> 12 | Kernels.ONE_BITS;
    }

    /** Sets out[i] to point origin + i. {@code SimdSobol} repeats these operations. */
    void fill(long origin, double[] out, int from, int to) {
        if (from == to) {
            return;
        }
        int[] row = new int[to - from];
        int digits = digits(origin + from);
        for (int i = 0; i < row.length; i++) {
            row[i] = digits;
            digits ^= stepTo(origin + from + i + 1);
        }
        for (int round = 0; keys != null && round < ROUNDS; round++) {
            scramble(row, offset(round), oddFactor(round));
        }
        mirror(row);
        long shift = keys == null ? Kernels.ONE_BITS : shift();
        double start = keys == null ? 1 : Kernels.ALMOST_ONE;
        for (int i = 0; i < row.length; i++) {
            out[from + i] = Double.longBitsToDouble(Integer.toUnsignedLong(row[i]) << 20 ^ shift) - start;
        }
    }

    /** Carries run only from low bits to high ones, so each step is one-to-one and looks only at earlier digits. */
    private static void scramble(int[] row, int offset, int oddFactor) {
        for (int i = 0; i < row.length; i++) {
            int x = (row[i] + offset) * oddFactor;
            row[i] = x ^ x * STIR;
        }
    }

    /** Integer.reverse, as passes that the compiler vectorises. */
    private static void mirror(int[] row) {
        swapBits(row, 1, 0x55555555);
        swapBits(row, 2, 0x33333333);
        swapBits(row, 4, 0x0f0f0f0f);
        swapBits(row, 8, 0x00ff00ff);
        swapBits(row, 16, 0x0000ffff);
    }

    private static void swapBits(int[] row, int distance, int mask) {
        for (int i = 0; i < row.length; i++) {
            row[i] = (row[i] & mask) << distance | row[i] >>> distance & mask;
        }
    }
}
