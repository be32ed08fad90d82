package montecarlo.internal;

/** Blackman and Vigna's generator xoshiro256++, with period 2²⁵⁶ − 1. */
public final class Xoshiro {
    /** 2⁶⁴ divided by the golden ratio: the step of the SplitMix64 sequence. */
    static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private long a;
    private long b;
    private long c;
    private long d;

    /** A generator whose state is the first four SplitMix64 outputs from the seed. */
    public Xoshiro(long seed) {
        reset(mix(seed + GOLDEN), mix(seed + 2 * GOLDEN), mix(seed + 3 * GOLDEN), mix(seed + 4 * GOLDEN));
    }

    void reset(long first, long second, long third, long fourth) {
        a = first;
        b = second;
        c = third;
        d = fourth;
    }

    /** A seed for the numbered stream that belongs to a seed, unrelated to that of any neighbour. */
    public static long derive(long seed, long stream) {
        return mix(mix(seed + GOLDEN) + mix(~stream * GOLDEN));
    }

    /** SplitMix64's one-to-one scrambling of 64 bits. */
    static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** The midpoint of one of 2⁵² equal cells of (0, 1): never 0 or 1, and 1 − u is another such point. */
    public static double uniform(long bits) {
        return Double.longBitsToDouble(bits >>> 12 | Kernels.ONE_BITS) - Kernels.ALMOST_ONE;
    }

    /** The next 64 bits. */
    public long next() {
        long result = Long.rotateLeft(a + d, 23) + a;
        long shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = Long.rotateLeft(d, 45);
        return result;
    }

    /** The next uniform on (0, 1). */
    public double uniform() {
        return uniform(next());
    }
}
