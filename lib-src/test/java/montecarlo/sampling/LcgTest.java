package montecarlo.sampling;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LcgTest {
    private static final long PRIME_63 = Long.MAX_VALUE - 24;

    @Test
    void theSeedIsTheFirstTerm() {
        assertArrayEquals(
                new long[] {1, 65_539, 393_225, 1_769_499},
                LongStream.generate(Lcg.randu(1)::nextTerm).limit(4).toArray());
    }

    @Test
    void minimalStandardMeetsTheCheckValueOfTheCppStandard() {
        var terms = LongStream.generate(Lcg.minimalStandard(1)::nextTerm);
        assertEquals(1_043_618_065, terms.skip(10_000).findFirst().orElseThrow());
    }

    @Test
    void aModulusOf63BitsDoesNotOverflow() {
        long a = 4_645_906_587_823_291_368L;
        var lcg = new Lcg(a, 0, PRIME_63, 1);
        for (int i = 0; i < 100; i++) {
            var power = BigInteger.valueOf(a).modPow(BigInteger.valueOf(i), BigInteger.valueOf(PRIME_63));
            assertEquals(power.longValueExact(), lcg.nextTerm());
        }
        var largest = new Lcg(Long.MAX_VALUE - 1, Long.MAX_VALUE - 2, Long.MAX_VALUE, Long.MAX_VALUE - 1);
        assertTrue(largest.nextDouble() < 1);
        assertEquals(Long.MAX_VALUE - 1, largest.nextTerm(), "(-1)(-1) - 2 = -1");
    }

    @Test
    void periodAndHullDobellAgreeWithWalkingTheCycle() {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 3000; trial++) {
            int m = random.nextInt(2, trial % 2 == 0 ? 20 : 300);
            var lcg = new Lcg(random.nextInt(1, m), random.nextInt(m), m, random.nextInt(1, m));
            long period = lcg.period();
            var seenAt = new HashMap<Long, Integer>();
            Integer first = null;
            while (first == null) {
                first = seenAt.putIfAbsent(lcg.nextTerm(), seenAt.size());
            }
            assertEquals(seenAt.size() - first, period, lcg.toString());
            assertEquals(period == m, lcg.hasFullPeriod(), lcg.toString());
        }
    }

    @Test
    void periodsTooLongToWalk() {
        assertEquals(1 << 29, Lcg.randu(1).period());
        assertEquals(1 << 28, Lcg.randu(2).period());
        assertEquals((1L << 31) - 2, Lcg.minimalStandard(1).period());
        assertEquals(1L << 62, new Lcg(5, 1, 1L << 62, 0).period());
        assertEquals(2, new Lcg(PRIME_63 - 1, 0, PRIME_63, 7).period());
        long twoLargePrimes = 2_147_483_647L * 2_147_483_629L;
        assertEquals(twoLargePrimes, new Lcg(1, 1, twoLargePrimes, 0).period());
    }

    @Test
    void spectralTestFindsThePlanesOfRandu() {
        Planes planes = Lcg.randu(1).spectralTest(3);
        assertArrayEquals(new long[] {9, -6, 1}, planes.normal());
        assertEquals(15, planes.count());
        assertEquals(1 / Math.sqrt(118), planes.spacing(), 1e-15);
    }

    /** The squared lengths are those tabulated by Knuth. */
    @ParameterizedTest
    @CsvSource({"2, 282475250", "3, 408197", "4, 21682", "5, 4439", "6, 895"})
    void spectralTestOfTheMinimalStandard(int dimension, double squaredLength) {
        assertEquals(
                squaredLength,
                Math.pow(Lcg.minimalStandard(1).spectralTest(dimension).spacing(), -2),
                1e-3);
    }

    @Test
    void spectralTestAgreesWithExhaustiveSearch() {
        int m = 1000;
        for (int a = 1; a < m; a += 7) {
            long least = Long.MAX_VALUE;
            for (long h2 = -15; h2 <= 15; h2++) {
                for (long h3 = -15; h3 <= 15; h3++) {
                    long h1 = Math.floorMod(m / 2 - h2 * a - h3 * a * a, m) - m / 2;
                    least = h2 == 0 && h3 == 0 ? least : Math.min(least, h1 * h1 + h2 * h2 + h3 * h3);
                }
            }
            assertEquals(
                    1 / Math.sqrt(least), new Lcg(a, 1, m, 0).spectralTest(3).spacing(), 1e-15, "a = " + a);
        }
    }

    @Test
    void anIncrementShiftsThePlanesSoThatOneMoreCrossesTheCube() {
        var lcg = new Lcg(5, 511, 1024, 0);
        long[] x = LongStream.generate(lcg::nextTerm).limit(1025).toArray();
        long occupied = IntStream.range(0, 1024)
                .mapToLong(i -> 5 * x[i] - x[i + 1])
                .distinct()
                .count();
        assertEquals(6, occupied);
        assertEquals(occupied, lcg.spectralTest(2).count());
    }

    @Test
    void spectralTestCopesWithHugeAndDegenerateLattices() {
        var multipliers = LongStream.concat(
                LongStream.of(1, 2, 65_539, (1L << 31) + 1, PRIME_63 - 1),
                new SplittableRandom(2).longs(10, 1, PRIME_63));
        multipliers.forEach(a -> {
            Planes planes = new Lcg(a, 0, PRIME_63, 1).spectralTest(8);
            BigInteger sum = BigInteger.ZERO;
            for (int i = 7; i >= 0; i--) {
                sum = sum.multiply(BigInteger.valueOf(a)).add(BigInteger.valueOf(planes.normal()[i]));
            }
            assertEquals(BigInteger.ZERO, sum.mod(BigInteger.valueOf(PRIME_63)));
            assertTrue(1 / planes.spacing() <= Math.sqrt(2) * Math.pow(PRIME_63, 1.0 / 8), "Hermite's bound");
        });
    }

    @Test
    void integersDoNotInheritTheWeakTrailingBits() {
        long odd = Lcg.randu(12_345).longs(10_000).filter(x -> x % 2 != 0).count();
        assertEquals(5000, odd, 4.5 * 50);
    }

    @Test
    void badParametersAreNamed() {
        refused(() -> Lcg.randu(0), "seed must not be 0");
        refused(() -> Lcg.randu(-1), "seed must be between 0 and 2147483647");
        refused(() -> new Lcg(5, 1, 1L << 63, 1), "modulus");
        refused(() -> new Lcg(16, 1, 16, 1), "multiplier");
        refused(() -> new Lcg(5, -1, 16, 1), "increment");
        refused(() -> Lcg.randu(1).spectralTest(9), "dimension must be between 2 and 8");
    }
}
