package montecarlo.sampling;

import java.util.Arrays;

/** NumPy's hash from a seed to a generator's state, under which neighbouring seeds have nothing in common. */
final class SeedSequence {
    private static final int POOL_SIZE = 4;

    private final int multiplier;
    private int key;

    private SeedSequence(int key, int multiplier) {
        this.key = key;
        this.multiplier = multiplier;
    }

    /** The four words of {@code SeedSequence(seed).generate_state(4, uint64)}. */
    static long[] expand(long seed) {
        var input = new SeedSequence(0x43B0D7E5, 0x931E8875);
        int[] pool = {input.hash((int) seed), input.hash((int) (seed >>> 32)), input.hash(0), input.hash(0)};
        for (int from = 0; from < POOL_SIZE; from++) {
            for (int to = 0; to < POOL_SIZE; to++) {
                if (from != to) {
                    pool[to] = fold(0xCA01F9DD * pool[to] - 0x4973F715 * input.hash(pool[from]));
                }
            }
        }
        var output = new SeedSequence(0x8B51F9DD, 0x58F38DED);
        long[] words = new long[4];
        Arrays.setAll(words, i -> {
            long lowHalf = Integer.toUnsignedLong(output.hash(pool[2 * i % POOL_SIZE]));
            return lowHalf | (long) output.hash(pool[(2 * i + 1) % POOL_SIZE]) << 32;
        });
        return words;
    }

    /** A hash whose key changes with every use. */
    private int hash(int value) {
        int keyed = value ^ key;
        key *= multiplier;
        return fold(keyed * key);
    }

    private static int fold(int value) {
        return value ^ value >>> 16;
    }
}
