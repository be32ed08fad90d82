package montecarlo.sampling;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class VariatesTest {
    @Test
    void discreteCutsTheUnitIntervalInProportionAndSkipsZeroWeights() {
        var index = Variates.discrete(0, 1, 0, 3, 0);
        int[] found = Arrays.stream(new double[] {0, 0.2499, 0.25, 0.9, 1})
                .mapToInt(index)
                .toArray();
        assertArrayEquals(new int[] {1, 1, 3, 3, 3}, found);
    }

    @Test
    void inverseMatchesAClosedForm() {
        var quantile = Variates.inverse(x -> -Math.expm1(-x), 0, 50);
        for (double u : new double[] {0, 1e-200, 1e-9, 0.3, 0.99}) {
            assertEquals(-Math.log1p(-u), quantile.applyAsDouble(u), 1e-13 * u);
        }
    }

    @Test
    void inverseLandsOnJumpsAndAtTheStartOfFlats() {
        var die = Variates.inverse(x -> Math.floor(x) / 6, 0, 6);
        assertEquals(3, die.applyAsDouble(0.5));
        assertEquals(4, die.applyAsDouble(0.51));
        assertEquals(6, die.applyAsDouble(1));
    }

    @Test
    void rejectionHasTheTargetDistribution() {
        var rng = new Pcg64(1);
        double[] sample = new double[20_000];
        Arrays.setAll(sample, i -> Variates.rejection(rng, r -> r.nextDouble(), y -> y * y));
        assertTrue(KolmogorovSmirnov.test(sample, x -> x * x * x).pValue() > 1e-5);
    }

    @Test
    void badArgumentsAreNamed() {
        var rng = new Pcg64(1);
        refused(() -> Variates.discrete(1, -1), "weights[1]");
        refused(() -> Variates.discrete(0, 0), "sum of the weights");
        refused(() -> Variates.discrete(1, 1).applyAsInt(Double.NaN), "u must be");
        refused(() -> Variates.inverse(x -> 1 - Math.exp(-x), 0, 3), "raise high");
        refused(() -> Variates.inverse(x -> x, 1, 0), "low must be below high");
        refused(() -> Variates.rejection(rng, r -> 0, y -> 1.5), "acceptance must be between 0 and 1, but was 1.5");
        refused(() -> Variates.rejection(rng, r -> 0, y -> 0), "in a row");
    }
}
