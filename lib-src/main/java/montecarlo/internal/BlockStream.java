package montecarlo.internal;

import java.util.Arrays;

/**
 * The engine's random numbers, a row of {@link Kernels#BLOCK} at a time. Each block has generators of its own, set
 * from the seed and the block's number alone, so it does not matter which thread works on it or when.
 */
public final class BlockStream {
    private static final int WORDS = 4 * Kernels.LANES;

    private final long[] keys = new long[WORDS + 4];
    private final long[] state = new long[keys.length];
    private final long[] bits = new long[Kernels.BLOCK];
    private final long[] words = new long[Kernels.BLOCK + Kernels.LAG];
    private final long[] scratch = new long[words.length];
    private final Xoshiro spare;

    /** The stream of a seed; call {@link #startBlock} before drawing. */
    public BlockStream(long seed) {
        spare = new Xoshiro(seed);
        Arrays.setAll(keys, i -> spare.next());
    }

    /** Goes to the first row of a block. */
    public void startBlock(long block) {
        long offset = block * Xoshiro.GOLDEN;
        for (int i = 0; i < keys.length; i++) {
            state[i] = Xoshiro.mix(keys[i] + offset);
        }
        spare.reset(state[WORDS], state[WORDS + 1], state[WORDS + 2], state[WORDS + 3]);
    }

    /** The next row as raw bits, valid until the next call. */
    public long[] bits() {
        KernelChoice.BITS.on(Kernels.BLOCK).randomBits(state, bits);
        return bits;
    }

    /** The next row as uniforms on (0, 1). */
    public void uniforms(double[] row) {
        KernelChoice.UNIFORMS.on(Kernels.BLOCK).uniforms(bits(), row);
    }

    /** The next row as standard normals. */
    public void normals(double[] row) {
        KernelChoice.NORMALS.on(Kernels.BLOCK).normals(state, words, row, spare, scratch);
    }
}
