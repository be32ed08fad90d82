package montecarlo.finance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import montecarlo.numerics.Matrices;
import org.junit.jupiter.api.Test;

class ConstructionTest {
    @Test
    void everyConstructionHasBrownianCovarianceOnAnyGrid() {
        SplittableRandom random = new SplittableRandom(1);
        for (int steps = 1; steps <= 20; steps++) {
            TimeGrid grid = TimeGrid.of(random.doubles(steps, 0, 5).sorted().toArray());
            for (Construction construction : Construction.values()) {
                double[][] responses = responses(construction, grid);
                double[][] covariance = Matrices.multiply(Matrices.transpose(responses), responses);
                for (int i = 0; i <= steps; i++) {
                    for (int j = 0; j <= i; j++) {
                        assertEquals(grid.time(j), covariance[i][j], 1e-9);
                    }
                }
            }
        }
    }

    @Test
    void theBridgeSetsTheEndThenTheMiddleThenTheQuarters() {
        double[][] responses = responses(Construction.BRIDGE, TimeGrid.uniform(4, 4));
        assertArrayEquals(new double[] {0, 0.5, 1, 1.5, 2}, responses[0], 1e-15);
        assertArrayEquals(new double[] {0, 0.5, 1, 0.5, 0}, responses[1], 1e-15);
        assertArrayEquals(new double[] {0, Math.sqrt(0.5), 0, 0, 0}, responses[2], 1e-15);
    }

    @Test
    void principalComponentsCarryTheKnownEigenvalues() {
        int n = 16;
        double[][] responses = responses(Construction.PRINCIPAL_COMPONENTS, TimeGrid.uniform(1, n));
        double[][] gram = Matrices.multiply(responses, Matrices.transpose(responses));
        for (int k = 0; k < n; k++) {
            assertEquals(0.25 / n / Math.pow(Math.sin((2 * k + 1) * Math.PI / (4 * n + 2)), 2), gram[k][k], 1e-11);
        }
    }

    /** The path that each draw makes on its own. */
    private static double[][] responses(Construction construction, TimeGrid grid) {
        double[][] responses = new double[grid.steps()][];
        for (int k = 0; k < responses.length; k++) {
            double[] unit = new double[grid.steps()];
            unit[k] = 1;
            responses[k] = construction.brownianPath(grid, unit);
        }
        return responses;
    }
}
