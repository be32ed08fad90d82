package montecarlo.estimation;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import montecarlo.finance.Analytic;
import montecarlo.finance.Barrier;
import montecarlo.finance.Gbm;
import montecarlo.finance.Model;
import montecarlo.finance.Monitoring;
import montecarlo.finance.Payoff;
import montecarlo.finance.Payoffs;
import montecarlo.finance.Sde;
import montecarlo.finance.TimeGrid;
import montecarlo.finance.VectorSde;
import montecarlo.numerics.Moments;
import org.junit.jupiter.api.Test;

class MultilevelTest {
    private static final Gbm STOCK = Gbm.riskNeutral(100, 0.05, 0.5);
    private static final Payoff CALL = Payoffs.call(110);
    private static final double PRICE = Analytic.call(STOCK, 1, 110);
    private static final Multilevel EULER = Multilevel.of(STOCK.euler(), 1, CALL);

    private static void assertPrices(double exact, Multilevel method, double accuracy) {
        MultilevelEstimate result = method.run(accuracy);
        assertTrue(result.reached() && result.warnings().isEmpty(), result::toString);
        assertTrue(result.bias() <= accuracy / 2 && result.rootMeanSquareError() <= accuracy, result::toString);
        assertTrue(result.interval(0.99999).contains(exact), () -> result + " misses " + exact);
    }

    @Test
    void pricesOptionsToTheAccuracyAskedFor() {
        Payoff barrier = Payoffs.barrier(Barrier.DOWN_AND_OUT, 90, CALL, Monitoring.SURVIVAL_PRODUCT);
        Payoff lookback = Payoffs.lookbackCall(Monitoring.SAMPLED_EXTREME);
        assertPrices(PRICE, EULER, 0.1);
        assertPrices(PRICE, Multilevel.of(STOCK.milstein(), 1, CALL), 0.03);
        assertPrices(8.5958, Multilevel.of(STOCK.milstein(), 1, barrier), 0.1);
        assertPrices(35.7264, Multilevel.of(STOCK.milstein(), 1, lookback), 0.1);
    }

    @Test
    void allowsForABiasOfOrderOneHalf() {
        assertPrices(35.7264, Multilevel.of(STOCK, 1, Payoffs.lookbackCall(Monitoring.ON_DATES)), 2.5);
    }

    @Test
    void takesASystemOfEquations() {
        Model pair = VectorSde.euler(
                new double[][] {{1, 0.5}, {0.5, 1}},
                VectorSde.equation(1, (t, x) -> 0, (t, x) -> 0.5 * x[0]),
                VectorSde.equation(1, (t, x) -> 0, (t, x) -> 0.8 * x[1]));
        Payoff product = path -> path.last() * path.asset(1).last();
        assertPrices(Math.exp(0.5 * 0.5 * 0.8), Multilevel.of(pair, 1, product), 0.01);
    }

    @Test
    void keepsTheDatesOfAnUnevenGrid() {
        TimeGrid dates = TimeGrid.of(0.1, 0.7, 1.3);
        Payoff secondDate = path -> path.time(2 * path.steps() / 3);
        Multilevel method = Multilevel.of(Gbm.withDrift(1, 0, 1), dates, secondDate);
        assertEquals(0.7, method.run(0.1).value());
        assertEquals(24, method.level(3, 10).steps());
        assertEquals(10 * (24 + 12), method.level(3, 10).cost());
    }

    @Test
    void intervalsCoverAndTheErrorIsWithinTheAccuracy() {
        int runs = 300;
        List<MultilevelEstimate> results = LongStream.range(0, runs)
                .mapToObj(seed -> EULER.seed(seed).run(0.5))
                .toList();
        long covered = results.stream()
                .filter(result -> result.interval().contains(PRICE))
                .count();
        Moments squaredErrors = Moments.of(results.stream()
                .mapToDouble(result -> Math.pow(result.value() - PRICE, 2))
                .toArray());
        assertTrue(covered >= 0.935 * runs, "covered " + covered);
        assertTrue(squaredErrors.mean() <= 0.25, "mean square error " + squaredErrors.mean());
    }

    @Test
    void variancesFallAtTwiceTheStrongOrder() {
        assertEquals(1, fallInVariance(EULER), 0.2);
        assertEquals(2, fallInVariance(Multilevel.of(STOCK.milstein(), 1, CALL)), 0.2);
    }

    private static double fallInVariance(Multilevel method) {
        double coarse = method.level(4, 50_000).correction().variance();
        return Math.log(coarse / method.level(6, 50_000).correction().variance()) / Math.log(4);
    }

    @Test
    void estimatesTheBiasOfAnOrdinaryEquation() {
        Model growth = Sde.of(1, (t, x) -> x, (t, x) -> 0).euler();
        MultilevelEstimate result =
                Multilevel.of(growth, 1, path -> path.last()).run(0.02);
        assertEquals(0, result.standardError());
        assertEquals(1, result.bias() / (Math.E - result.value()), 0.1);
        assertTrue(result.reached());
    }

    @Test
    void levelsAddUpToTheResult() {
        MultilevelEstimate result = EULER.run(0.2);
        Estimate sum = result.levels().stream()
                .map(Multilevel.Level::correction)
                .reduce(Estimate::plusIndependent)
                .orElseThrow();
        assertEquals(sum.value(), result.value(), 1e-12);
        assertEquals(sum.standardError(), result.standardError(), 1e-12);
        assertEquals(
                result.atFinestLevel().interval().radius() + 2 * result.bias(),
                result.interval().radius(),
                1e-12);
    }

    @Test
    void givesTheSameBitsOnAnyNumberOfThreads() {
        MultilevelEstimate alone = EULER.seed(-3).threads(1).run(0.1);
        MultilevelEstimate shared = EULER.seed(-3).threads(5).run(0.1);
        assertEquals(alone.value(), shared.value());
        assertEquals(alone.standardError(), shared.standardError());
        assertEquals(alone.cost(), shared.cost());
        assertNotEquals(alone.value(), EULER.seed(-2).run(0.1).value());
    }

    @Test
    void staysWithinTheCostAndSaysSo() {
        for (double accuracy : new double[] {0.001, Double.MIN_VALUE}) {
            MultilevelEstimate result = EULER.maxCost(2_000_000).run(accuracy);
            assertFalse(result.reached());
            assertTrue(result.cost() <= 2_000_000 && result.cost() > 1_000_000, result::toString);
            assertTrue(result.toString().contains("was not reached: it needs more than maxCost, 2,000,000 steps"));
            assertTrue(result.interval(0.99999).contains(PRICE), result::toString);
        }
    }

    @Test
    void stopsEarlyAtTheFinestLevelAllowedAndSaysSo() {
        MultilevelEstimate result = Multilevel.of(STOCK, 1, Payoffs.lookbackCall(Monitoring.ON_DATES))
                .maxLevel(4)
                .run(0.001);
        assertFalse(result.reached());
        assertEquals(5, result.levels().size());
        assertEquals(
                List.of("the accuracy 0.001 was not reached: the bias needs a finer level than maxLevel, 4"),
                result.warnings());
        assertTrue(result.cost() < 1_000_000, result::toString);
    }

    @Test
    void searchesForARareEventAndDoubtsAnEmptySearch() {
        Multilevel rare = Multilevel.of(STOCK, 1, Payoffs.digitalCall(600, 1));
        assertPrices(Analytic.digitalCall(STOCK, 1, 600, 1), rare, 1e-4);
        MultilevelEstimate nothing =
                Multilevel.of(STOCK.euler(), 1, Payoffs.call(1e9)).run(0.1);
        assertTrue(nothing.toString().contains("the samples did not vary"), nothing::toString);
    }

    @Test
    void showsOneBarThatNeverGoesBack() {
        List<List<Double>> bars = new ArrayList<>();
        Thread own = Thread.currentThread();
        Progress.showWith(() -> {
            List<Double> fractions = new ArrayList<>();
            bars.add(fractions);
            return new Progress.Display() {
                @Override
                public void update(double fraction, double elapsedSeconds) {
                    fractions.add(fraction);
                    if (fractions.size() == 3 && bars.size() == 1) {
                        own.interrupt();
                    }
                }

                @Override
                public void close() {}
            };
        });
        assertThrows(
                CancellationException.class, () -> EULER.maxCost(Long.MAX_VALUE).run(0.002));
        assertTrue(Thread.interrupted());
        assertEquals(1, bars.size());
        List<Double> fractions = bars.get(0);
        assertEquals(fractions.stream().sorted().toList(), fractions);
        assertTrue(fractions.get(2) > 0 && fractions.get(2) < 1, fractions::toString);
    }

    @Test
    void passesOnThePayoffsOwnException() {
        RuntimeException own = new IllegalStateException("mine");
        Multilevel method = Multilevel.of(STOCK, 1, path -> {
            throw own;
        });
        assertSame(own, assertThrows(IllegalStateException.class, () -> method.run(1)));
    }

    @Test
    void refusesBadArgumentsByName() {
        refused(() -> EULER.run(0), "accuracy must be positive, but was 0.0");
        refused(() -> EULER.run(Double.NaN), "accuracy must be a finite number, but was NaN");
        refused(() -> EULER.maxLevel(2), "maxLevel must be between 3 and 20, but was 2");
        refused(() -> EULER.level(-1, 100), "level must be between 0 and 20, but was -1");
        refused(() -> EULER.level(1, 0), "samples must be at least 1, but was 0");
        refused(() -> Multilevel.of(STOCK, 1, null), "payoff must be given, but was null");
        refused(
                () -> EULER.maxCost(100).run(1),
                "maxCost must be at least 22,528, the cost of a first look at levels 0 to 3, but was 100");
    }
}
