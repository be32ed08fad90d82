package montecarlo.sampling;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every expected value was printed by NumPy. */
class NumpyStreamsTest {
    @ParameterizedTest
    @CsvSource({
        "0, -6696874842932477345, 4976686463289251617",
        "1, -9005301551473695489, -913783516233029530",
        "4294967301, -4165197697556498223, 8683300866460616067",
        "9223372036854775807, 3236778688619115796, 8668653565307110780"
    })
    void pcg64Words(long seed, long first, long second) {
        assertArrayEquals(new long[] {first, second}, new Pcg64(seed).longs(2).toArray());
    }

    @Test
    void zigguratStaysInStepThroughWedgesAndTails() {
        var rng = new Pcg64(0);
        double[] z = new double[200_000];
        Arrays.setAll(z, i -> rng.nextGaussian());
        assertEquals(0.1257302210933933, z[0], 1e-12);
        assertEquals(-3.772275156122734, z[303], 1e-12);
        assertEquals(3.945549686526577, z[10_477], 1e-12);
        assertEquals(-0.26553977625065545, z[199_999], 1e-12);
        assertEquals(26.135110527473202, Arrays.stream(z).sum(), 1e-10);
        assertEquals(0.16217122056746902, rng.nextDouble());
        assertEquals(1 + 2 * z[0], new Pcg64(0).nextGaussian(1, 2));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0.5488135039273248, 0.7151893663724195",
        "5489, 0.8147236863931789, 0.9057919370756192",
        "2147483647, 0.3933911315501387, 0.6566618430544519"
    })
    void twisterUniforms(long seed, double first, double second) {
        assertArrayEquals(
                new double[] {first, second},
                new MersenneTwister(seed).doubles(2).toArray());
    }

    @Test
    void seedsOutsideTheRangeOfNumpy() {
        refused(() -> new Pcg64(-1), "seed must be at least 0, but was -1");
        var seeds = LongStream.of(0, 1, -1, (1L << 32) - 1, 1L << 32, Long.MIN_VALUE);
        assertEquals(
                6,
                seeds.map(seed -> new MersenneTwister(seed).nextLong())
                        .distinct()
                        .count());
    }
}
