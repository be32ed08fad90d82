package montecarlo.numerics;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class MomentsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void anySplitAtAnyScaleMergesToTheMomentsOfTheWhole() {
        for (int trial = 0; trial < 300; trial++) {
            double[] x = random.doubles(random.nextInt(5, 200))
                    .map(u -> -Math.log(u))
                    .toArray();
            double scale = Math.scalb(1.0, random.nextInt(-900, 900));
            double[] scaled = Arrays.stream(x).map(value -> value * scale).toArray();
            Moments merged = new Moments();
            for (int from = 0, to; from < x.length; from = to) {
                to = Math.min(x.length, from + random.nextInt(20));
                merged.add(Moments.of(scaled, from, to));
            }
            assertEquals(x.length, merged.count());
            assertEquals(StatUtils.mean(x), merged.mean() / scale, 1e-12);
            assertEquals(Math.sqrt(StatUtils.variance(x)), merged.standardDeviation() / scale, 1e-12);
            assertEquals(central(x, 3) / Math.pow(central(x, 2), 1.5), merged.skewness(), 1e-10);
            assertEquals(central(x, 4) / Math.pow(central(x, 2), 2), merged.kurtosis(), 1e-10);
        }
    }

    @Test
    void aLargeMeanDoesNotSwampATinyVariance() {
        Moments moments = new Moments();
        for (int i = 0; i < 1000; i++) {
            moments.add(1e9 + (i % 2 == 0 ? 0x1p-10 : -0x1p-10));
        }
        assertEquals(0x1p-20 * 1000 / 999, moments.variance(), 0x1p-20 * 1e-3);
    }

    @Test
    void equalSamplesHaveExactlyNoVariance() {
        Moments moments = Moments.of(0.1, 0.1, 0.1);
        moments.add(Moments.of(0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1));
        assertEquals(0.1, moments.mean());
        assertEquals(0, moments.variance());
        assertEquals(0, moments.effectiveCount());
    }

    @Test
    void theEffectiveCountIsThatOfTheRareSamples() {
        double[] x = new double[100_000];
        Arrays.fill(x, 0, 4, 1e-200);
        assertEquals(4, Moments.of(x).effectiveCount(), 0.01);
    }

    @Test
    void nanIsRefused() {
        refused(() -> Moments.of(1, Double.NaN), "samples[1]", "NaN");
    }

    private static double central(double[] x, int power) {
        double mean = StatUtils.mean(x);
        return Arrays.stream(x)
                .map(value -> Math.pow(value - mean, power))
                .average()
                .orElseThrow();
    }
}
