package montecarlo.sampling;

import java.util.random.RandomGenerator;

/**
 * Matsumoto and Nishimura's MT19937, from commons-math3, with period 2¹⁹⁹³⁷ − 1. For a seed from 0
 * to 2³¹ − 1 its uniforms are those of NumPy's {@code RandomState(seed)}. It is not safe to share
 * between threads.
 */
public final class MersenneTwister implements RandomGenerator {
    private final org.apache.commons.math3.random.MersenneTwister words;

    /** A generator started from any seed. */
    public MersenneTwister(long seed) {
        words = seed >= 0 && seed <= Integer.MAX_VALUE
                ? new org.apache.commons.math3.random.MersenneTwister((int) seed)
                : new org.apache.commons.math3.random.MersenneTwister(seed);
    }

    /** The next 32-bit word. */
    @Override
    public int nextInt() {
        return words.nextInt();
    }

    /** The next two words. */
    @Override
    public long nextLong() {
        return words.nextLong();
    }

    /** A uniform in [0, 1) from the leading 27 bits of one word and 26 of the next. */
    @Override
    public double nextDouble() {
        return ((long) (nextInt() >>> 5) << 26 | nextInt() >>> 6) * 0x1p-53;
    }
}
