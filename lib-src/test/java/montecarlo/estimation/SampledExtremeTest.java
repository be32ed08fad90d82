package montecarlo.estimation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import montecarlo.finance.Gbm;
import montecarlo.finance.Model;
import montecarlo.finance.Payoff;
import montecarlo.finance.PricePath;
import montecarlo.finance.Sde;
import montecarlo.finance.TimeGrid;
import montecarlo.internal.BlockStream;
import montecarlo.internal.Kernels;
import montecarlo.internal.Xoshiro;
import montecarlo.numerics.Elementary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The engine passes over most steps. That must give what Giles's formula gives on every step, to the last bit. */
class SampledExtremeTest {
    private static final long SEED = 3;
    private static final TimeGrid GRID = TimeGrid.uniform(2, 40);

    @ParameterizedTest
    @CsvSource({"100, 0.5", "1, 0.2", "100, 0", "100, 1e-9", "100, 3", "1e-80, 0.3", "1e-170, 0.3", "1e100, 0.3"})
    void isTheFarthestOfEveryStep(double spot, double volatility) {
        Gbm stock = Gbm.riskNeutral(spot, 0, volatility);
        Model throughZero =
                Sde.of(0, (t, x) -> -x, (t, x) -> spot * volatility * (1 + t)).euler();
        for (Model model : List.of(stock, stock.euler(), throughZero)) {
            for (int side : new int[] {-1, 1}) {
                double[][] paths =
                        Scenarios.simulate(model, GRID, 2 * Kernels.BLOCK, SEED).paths();
                double[] drawn = MonteCarlo.of(
                                model, GRID, side > 0 ? PricePath::sampledMaximum : PricePath::sampledMinimum)
                        .seed(SEED)
                        .threads(1)
                        .sample(paths.length - 3);
                double[][][] uniforms = {uniforms(side, 0), uniforms(side, 1)};
                for (int p = 0; p < drawn.length; p++) {
                    assertEquals(
                            farthest(model.bridge(0), side, paths[p], uniforms[p / Kernels.BLOCK], p % Kernels.BLOCK),
                            drawn[p],
                            0,
                            model.toString());
                }
            }
        }
    }

    /** From the second block on, the engine puts off the dates that the payoff has not been seen to read. */
    @Test
    void aPayoffMayReadADateForTheFirstTimeAtAnyPoint() {
        Gbm stock = Gbm.riskNeutral(100, 0.05, 0.5);
        int late = 2 * Kernels.BLOCK + 77;
        List<Payoff> readers = List.of(
                path -> path.at(7),
                PricePath::minimum,
                PricePath::average,
                path -> path.survivalAbove(30),
                path -> path.survivalBelow(900));
        for (Payoff reader : readers) {
            int[] calls = {0};
            Payoff always = path -> path.last() + path.sampledMinimum() + reader.value(path);
            Payoff afterAWhile = path -> calls[0]++ < late ? path.sampledMinimum() : always.value(path);
            double[] expected = MonteCarlo.of(stock, GRID, always).sample(2000);
            double[] actual = MonteCarlo.of(stock, GRID, afterAWhile).threads(1).sample(2000);
            assertArrayEquals(Arrays.copyOfRange(expected, late, 2000), Arrays.copyOfRange(actual, late, 2000));
        }
    }

    private static double[][] uniforms(int side, int block) {
        BlockStream stream = new BlockStream(Xoshiro.derive(SEED, Long.MIN_VALUE + (side > 0 ? 1 : 0)));
        stream.startBlock(block);
        double[][] rows = new double[GRID.steps()][Kernels.BLOCK];
        for (double[] row : rows) {
            stream.uniforms(row);
        }
        return rows;
    }

    private static double farthest(Model.Bridge bridge, int side, double[] path, double[][] uniforms, int p) {
        double twice = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < GRID.steps(); i++) {
            double from = bridge.logarithmic() ? Elementary.log(path[i]) : path[i];
            double to = bridge.logarithmic() ? Elementary.log(path[i + 1]) : path[i + 1];
            double b = bridge.volatility().at(GRID.time(i), path[i]);
            double squares = (to - from) * (to - from) - 2 * (b * b * GRID.step(i)) * Elementary.log(uniforms[i][p]);
            twice = Math.max(twice, side * (from + to) + Math.sqrt(squares));
        }
        return bridge.logarithmic() ? Elementary.exp(0.5 * side * twice) : 0.5 * side * twice;
    }
}
