package montecarlo.sampling;

import java.util.random.RandomGenerator;
import montecarlo.internal.Require;

/**
 * O'Neill's PCG64, seeded as NumPy's {@code default_rng(seed)} seeds it: a linear congruential
 * generator modulo 2¹²⁸ whose state is scrambled on the way out. {@link #nextDouble()} gives NumPy's
 * {@code random()} bit for bit, and {@link #nextGaussian()} its {@code normal()} to 12 decimals.
 * It is not safe to share between threads.
 */
public final class Pcg64 implements RandomGenerator {
    private static final long MULTIPLIER_HIGH = 0x2360ED051FC65DA4L;
    private static final long MULTIPLIER_LOW = 0x4385DF649FCCF645L;

    private final long incrementHigh;
    private final long incrementLow;
    private long high;
    private long low;

    /** The generator {@code numpy.random.default_rng(seed)}; like NumPy, it takes no negative seed. */
    public Pcg64(long seed) {
        long[] words = SeedSequence.expand(Require.atLeast("seed", seed, 0));
        incrementHigh = words[2] << 1 | words[3] >>> 63;
        incrementLow = words[3] << 1 | 1;
        step();
        add(words[0], words[1]);
        step();
    }

    /** The exclusive or of the state's two halves, rotated by its six leading bits. */
    @Override
    public long nextLong() {
        step();
        return Long.rotateRight(high ^ low, (int) (high >>> 58));
    }

    /** A uniform in [0, 1) from the leading 53 bits. */
    @Override
    public double nextDouble() {
        return (nextLong() >>> 11) * 0x1p-53;
    }

    /** A standard normal, by NumPy's ziggurat. */
    @Override
    public double nextGaussian() {
        return NumpyZiggurat.next(this);
    }

    /** A normal with the given mean and standard deviation, as NumPy's {@code normal(loc, scale)}. */
    @Override
    public double nextGaussian(double mean, double stddev) {
        return Require.finite("mean", mean) + Require.nonNegative("stddev", stddev) * nextGaussian();
    }

    private void step() {
        // Math.multiplyHigh takes its arguments as signed; the last term undoes that for the state.
        long carry = Math.multiplyHigh(low, MULTIPLIER_LOW) + (low < 0 ? MULTIPLIER_LOW : 0);
        high = high * MULTIPLIER_LOW + low * MULTIPLIER_HIGH + carry;
        low *= MULTIPLIER_LOW;
        add(incrementHigh, incrementLow);
    }

    private void add(long otherHigh, long otherLow) {
        low += otherLow;
        high += otherHigh + (Long.compareUnsigned(low, otherLow) < 0 ? 1 : 0);
    }
}
