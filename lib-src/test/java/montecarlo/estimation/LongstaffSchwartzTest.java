package montecarlo.estimation;

import static montecarlo.Asserts.near;
import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import montecarlo.finance.Analytic;
import montecarlo.finance.CorrelatedGbm;
import montecarlo.finance.Curve;
import montecarlo.finance.Gbm;
import montecarlo.finance.Payoff;
import montecarlo.finance.Payoffs;
import montecarlo.finance.TimeGrid;
import montecarlo.numerics.Monomials;
import org.junit.jupiter.api.Test;

class LongstaffSchwartzTest {
    private static final Gbm STOCK = Gbm.riskNeutral(36, 0.06, 0.2);
    private static final TimeGrid FEW = TimeGrid.uniform(1, 5);
    private static final LongstaffSchwartz PUT = LongstaffSchwartz.of(STOCK, FEW, x -> 40 - x[0]);

    /** The European put, sold when the rule stops, is a control that leaves the rule's loss in plain view. */
    @Test
    void thePutIsJustBelowQuantLibsFiniteDifferencePrice() {
        TimeGrid dates = TimeGrid.uniform(1, 50);
        ExerciseRule rule = LongstaffSchwartz.of(STOCK, dates, x -> 40 - x[0]).fit(20_000, 1);
        Payoff european = path -> {
            int i = rule.exerciseDate(path);
            return Analytic.put(STOCK.withSpot(path.at(i)), 1 - path.time(i), 40) * path.growthToMaturity(i);
        };
        Estimate price = MonteCarlo.of(STOCK, dates, rule)
                .control(european, Analytic.put(STOCK, 1, 40))
                .run(50_000);
        assertLowerBoundWithin(0.005, 4.47781, price);
        assertTrue(rule.exercises(25, 31));
        assertFalse(rule.exercises(25, 37));
        assertTrue(rule.exercises(50, 39.9));
        assertFalse(rule.exercises(50, 40));
    }

    /** QuantLib's two-dimensional finite differences give 13.891 on 100² points and 13.899 on 200². */
    @Test
    void aCallOnTheBetterOfTwoStocks() {
        Gbm stock = Gbm.riskNeutral(100, 0.05, 0.2).withDividendYield(0.1);
        var pair = CorrelatedGbm.of(0, stock, stock);
        TimeGrid dates = TimeGrid.uniform(3, 9);
        ExerciseRule rule = LongstaffSchwartz.of(pair, dates, x -> Math.max(x[0], x[1]) - 100)
                .degree(4)
                .fit(20_000, 1);
        assertLowerBoundWithin(0.01, 13.90, MonteCarlo.of(pair, dates, rule).run(200_000));
    }

    @Test
    void exerciseOnSomeDatesIsTheOptionOnThoseAlone() {
        TimeGrid fine = TimeGrid.uniform(1, 20);
        ExerciseRule rule = LongstaffSchwartz.of(STOCK, fine, x -> 40 - x[0])
                .exerciseOn(FEW)
                .fit(20_000, 1);
        assertFalse(rule.exercises(3, 20));
        assertTrue(rule.exercises(4, 30));
        Estimate coarse = MonteCarlo.of(STOCK, FEW, PUT.fit(20_000, 2)).seed(2).run(100_000);
        near(0, MonteCarlo.of(STOCK, fine, rule).run(100_000).minusIndependent(coarse));
        near(
                Analytic.put(STOCK, 0.4, 40),
                MonteCarlo.of(STOCK, FEW, PUT.exerciseOn(TimeGrid.of(0.4)).fit(10, 1))
                        .run(50_000));
        refused(() -> PUT.exerciseOn(TimeGrid.of(0.5)), "not all among");
        refused(() -> PUT.exerciseOn(TimeGrid.of(0, 1)), "today");
    }

    /** A strike that grows at the interest rate takes away all gain from early exercise. */
    @Test
    void theExerciseValueMaySeeTheTime() {
        ExerciseRule rule = LongstaffSchwartz.withTime(STOCK, FEW, (t, x) -> 40 * Math.exp(0.06 * t) - x[0])
                .fit(20_000, 1);
        assertLowerBoundWithin(
                0.01,
                Analytic.put(STOCK, 1, 40 * Math.exp(0.06)),
                MonteCarlo.of(STOCK, FEW, rule).run(100_000));
    }

    @Test
    void withOneDateItIsEuropean() {
        TimeGrid once = TimeGrid.uniform(1, 1);
        ExerciseRule rule = LongstaffSchwartz.of(STOCK, once, x -> 40 - x[0]).fit(10, 1);
        near(Analytic.put(STOCK, 1, 40), MonteCarlo.of(STOCK, once, rule).run(50_000));
    }

    @Test
    void withNoVolatilityItFindsTheBestDateOnACurve() {
        Curve curve = Curve.fromZeroRates(new double[] {0.6, 1}, new double[] {-0.05, 0.02});
        Gbm still = Gbm.riskNeutral(36, curve, 0);
        ExerciseRule rule = LongstaffSchwartz.of(still, FEW, x -> 40 - x[0]).fit(100, 1);
        assertEquals(
                40 * curve.discount(0.6) - 36,
                MonteCarlo.of(still, FEW, rule).run(10).value(),
                1e-12);
    }

    @Test
    void withTooFewPathsItWaits() {
        assertArrayEquals(
                MonteCarlo.of(STOCK, FEW, Payoffs.put(40)).sample(100),
                MonteCarlo.of(STOCK, FEW, PUT.fit(3, 1)).sample(100));
    }

    @Test
    void scalesAndRedundantFunctionsDoNotChangeTheRule() {
        ExerciseRule own = PUT.basis(
                        x -> new double[] {7, 1e-9 * x[0], 40 - x[0], x[0] * x[0], 1e9 * x[0] * x[0] * x[0], 0})
                .fit(5000, 1);
        assertArrayEquals(
                MonteCarlo.of(STOCK, FEW, PUT.fit(5000, 1)).sample(5000),
                MonteCarlo.of(STOCK, FEW, own).sample(5000));
    }

    @Test
    void monomialsCoverEveryProductOnce() {
        double[][] standardised = {{-1, 0, 1}, {-1, 0, 1}};
        double[] values = Monomials.of(2, 3).standardisedOver(standardised, 3).at(2, 3);
        Arrays.sort(values);
        assertArrayEquals(new double[] {2, 3, 4, 6, 8, 9, 12, 18, 27}, values, 1e-12);
    }

    @Test
    void theSameSeedDoesNotPriceOnTheTrainingPaths() {
        Set<Double> seen = new HashSet<>();
        LongstaffSchwartz.of(STOCK, FEW, x -> {
                    seen.add(x[0]);
                    return 40 - x[0];
                })
                .fit(1000, 1);
        assertEquals(5000, seen.size());
        assertTrue(Arrays.stream(Scenarios.simulate(STOCK, FEW, 1000, 1).last()).noneMatch(seen::contains));
    }

    @Test
    void anInterruptStopsTheFit() {
        var interrupting = PUT.basis(x -> {
            Thread.currentThread().interrupt();
            return x;
        });
        try {
            assertThrows(CancellationException.class, () -> interrupting.fit(100, 1));
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void badInputIsRefusedByName() {
        ExerciseRule rule = PUT.fit(100, 1);
        refused(() -> MonteCarlo.of(STOCK, TimeGrid.uniform(1, 6), rule).run(10), "fitted on 5 steps", "6");
        refused(() -> MonteCarlo.of(STOCK, TimeGrid.uniform(2, 5), rule).run(10), "time 1.0", "2.0");
        refused(() -> rule.exercises(0, 30), "date", "0");
        refused(() -> rule.exercises(1, 30, 30), "1 asset", "2");
        refused(() -> PUT.fit(0, 1), "paths", "0");
        refused(() -> PUT.fit(Integer.MAX_VALUE, 1), "memory");
        refused(() -> PUT.degree(-1), "degree", "-1");
        refused(() -> Monomials.of(30, 3), "30 assets", "basis");
        refused(() -> PUT.basis(x -> new double[] {Math.log(x[0] - 36)}).fit(100, 1), "basis", "NaN");
        refused(() -> PUT.basis(x -> new double[x[0] > 36 ? 1 : 2]).fit(100, 1), "basis");
        refused(() -> LongstaffSchwartz.of(STOCK, FEW, x -> Double.NaN).fit(100, 1), "exercise value", "NaN");
    }

    private static void assertLowerBoundWithin(double share, double best, Estimate price) {
        double noise = 4.5 * price.standardError();
        assertTrue(price.value() < best + noise && price.value() > best * (1 - share) - noise, price.toString());
    }
}
