package montecarlo.sampling;

import static montecarlo.Asserts.near;
import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import montecarlo.estimation.Estimate;
import montecarlo.estimation.MonteCarlo;
import montecarlo.numerics.Normal;
import org.junit.jupiter.api.Test;

class RngTest {
    private static final double FALSE_ALARM = 1e-5;

    @Test
    void uniformsAndNormalsHaveTheirLaws() {
        assertTrue(ChiSquare.serial(new Rng(0).uniforms(900_000), 3, 20).pValue() > FALSE_ALARM);
        assertTrue(KolmogorovSmirnov.test(new Rng(-1).normals(500_000), Normal::cdf)
                        .pValue()
                > FALSE_ALARM);
    }

    @Test
    void theEnginesNormalsHaveTheRightTail() {
        for (double level : new double[] {0.01, 1, 3, 4.3, 4.6}) {
            near(
                    2 * Normal.cdf(-level),
                    MonteCarlo.normal(1, z -> Math.abs(z[0]) > level ? 1 : 0).run(30_000_000));
        }
    }

    @Test
    void adjacentSeedsAreUncorrelated() {
        double[] products = new double[100_000];
        Arrays.setAll(products, i -> new Rng(i - 50_000).nextGaussian() * new Rng(i - 49_999).nextGaussian());
        near(0, Estimate.of(products));
    }

    @Test
    void aRequestTooLargeToHoldIsRefused() {
        refused(() -> new Rng(1).normals(Integer.MAX_VALUE), "MB");
    }
}
