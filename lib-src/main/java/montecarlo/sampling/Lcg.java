package montecarlo.sampling;

import java.math.BigInteger;
import java.util.random.RandomGenerator;
import montecarlo.internal.Require;

/**
 * Lehmer's linear congruential generator xᵢ₊₁ = (a·xᵢ + c) mod m, with uniforms uᵢ = xᵢ / m. The
 * arithmetic is exact for any modulus up to 2⁶³ − 1. <b>The seed is the first term</b>, as in
 * Hulley, Lotter and McWalter, <i>Numerical Methods in Finance</i>, section 1.2.1.
 *
 * <p>This is a generator to study, not one to price with. It is not safe to share between threads.
 */
public final class Lcg implements RandomGenerator {
    private static final double LARGEST_UNIFORM = Math.nextDown(1.0);

    private final long multiplier;
    private final long increment;
    private final long modulus;
    private final boolean stepFitsInLong;
    private long state;

    /** The generator (a, c, m), started at x₁ = seed. All of a, c and the seed lie below m. */
    public Lcg(long multiplier, long increment, long modulus, long seed) {
        Require.that(modulus >= 2, "modulus must be between 2 and 2^63 - 1, but was %d", modulus);
        this.modulus = modulus;
        this.multiplier = residue("multiplier", multiplier, 1);
        this.increment = residue("increment", increment, 0);
        this.state = residue("seed", seed, 0);
        Require.that(seed != 0 || increment != 0, "seed must not be 0 when the increment is 0: every term would be 0");
        this.stepFitsInLong = modulus - 1 <= (Long.MAX_VALUE - increment) / multiplier;
    }

    /** IBM's RANDU, x → 65539·x mod 2³¹, whose triples lie on 15 planes. */
    public static Lcg randu(long seed) {
        return new Lcg(65_539, 0, 1L << 31, seed);
    }

    /** The "minimal standard" generator, x → 16807·x mod (2³¹ − 1). */
    public static Lcg minimalStandard(long seed) {
        return new Lcg(16_807, 0, (1L << 31) - 1, seed);
    }

    /** The next term xᵢ, from 0 to m − 1. */
    public long nextTerm() {
        long term = state;
        state = stepFitsInLong
                ? (multiplier * term + increment) % modulus
                : big(multiplier)
                        .multiply(big(term))
                        .add(big(increment))
                        .mod(big(modulus))
                        .longValue();
        return term;
    }

    /** The next term divided by the modulus, in [0, 1). */
    @Override
    public double nextDouble() {
        // Above 2⁵³ the quotient of the last few terms would round up to 1.
        return Math.min((double) nextTerm() / modulus, LARGEST_UNIFORM);
    }

    /** Sixty-four bits, made of the leading bits of several terms: the trailing ones are the least random. */
    @Override
    public long nextLong() {
        int bitsPerTerm = Math.min(16, Long.SIZE - 1 - Long.numberOfLeadingZeros(modulus));
        long bits = 0;
        for (int filled = 0; filled < Long.SIZE; filled += bitsPerTerm) {
            bits = bits << bitsPerTerm | (long) Math.scalb(nextDouble(), bitsPerTerm);
        }
        return bits;
    }

    /**
     * Whether the period is m, by Hull and Dobell's theorem: c and m are coprime, every prime that
     * divides m divides a − 1, and so does 4 if it divides m.
     */
    public boolean hasFullPeriod() {
        return big(increment).gcd(big(modulus)).equals(BigInteger.ONE)
                && PrimeFactors.of(modulus).stream().allMatch(p -> (multiplier - 1) % p == 0)
                && (modulus % 4 != 0 || (multiplier - 1) % 4 == 0);
    }

    /**
     * The length of the cycle that this seed leads to, found without walking round it. On the cycle
     * a step is one of the m·φ(m) invertible maps x → a·x + c, so the period divides that number.
     */
    public long period() {
        // A lead-in is no longer than the largest exponent of a prime in m.
        BigInteger onCycle = jump(big(state), big(Long.SIZE));
        long totient = modulus;
        for (long p : PrimeFactors.of(modulus)) {
            totient -= totient / p;
        }
        var primes = PrimeFactors.of(modulus);
        primes.addAll(PrimeFactors.of(totient));
        BigInteger period = big(modulus).multiply(big(totient));
        for (long p : primes) {
            while (period.mod(big(p)).signum() == 0
                    && jump(onCycle, period.divide(big(p))).equals(onCycle)) {
                period = period.divide(big(p));
            }
        }
        return period.longValueExact();
    }

    /**
     * The spectral test: the most widely spaced family of parallel hyperplanes that holds every
     * tuple of successive uniforms, whatever the seed.
     *
     * @param dimension the length of a tuple, from 2 to 8
     */
    public Planes spectralTest(int dimension) {
        Require.between("dimension", dimension, 2, 8);
        long[] normal = DualLattice.shortestNormal(big(multiplier), big(modulus), dimension);
        long width = 0;
        BigInteger offset = BigInteger.ZERO;
        for (int i = 0; i < dimension; i++) {
            width += Math.abs(normal[i]);
            offset = offset.add(big(normal[i]).multiply(jump(BigInteger.ZERO, big(i))));
        }
        // Planes at whole values of h·u only touch the cube at the two ends of its range.
        return new Planes(normal, offset.mod(big(modulus)).signum() == 0 ? width - 1 : width);
    }

    @Override
    public String toString() {
        return "x → (" + multiplier + " x + " + increment + ") mod " + modulus;
    }

    /** The term n steps after x, by repeated squaring of the map. */
    private BigInteger jump(BigInteger from, BigInteger steps) {
        BigInteger m = big(modulus);
        BigInteger a = big(multiplier);
        BigInteger c = big(increment);
        BigInteger x = from;
        for (int bit = 0; bit < steps.bitLength(); bit++) {
            if (steps.testBit(bit)) {
                x = a.multiply(x).add(c).mod(m);
            }
            c = a.multiply(c).add(c).mod(m);
            a = a.multiply(a).mod(m);
        }
        return x;
    }

    private long residue(String name, long value, long least) {
        Require.that(
                value >= least && value < modulus,
                "%s must be between %d and %d, one less than the modulus, but was %d",
                name,
                least,
                modulus - 1,
                value);
        return value;
    }

    private static BigInteger big(long value) {
        return BigInteger.valueOf(value);
    }
}
