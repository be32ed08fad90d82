package montecarlo.estimation;

import static montecarlo.Asserts.near;
import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.UnaryOperator;
import montecarlo.finance.Analytic;
import montecarlo.finance.Construction;
import montecarlo.finance.CorrelatedGbm;
import montecarlo.finance.Curve;
import montecarlo.finance.Gbm;
import montecarlo.finance.Payoff;
import montecarlo.finance.Payoffs;
import montecarlo.finance.PricePath;
import montecarlo.finance.TimeGrid;
import montecarlo.sampling.Halton;
import org.junit.jupiter.api.Test;

class MethodsTest {
    private static final Gbm STOCK = Gbm.riskNeutral(100, 0.1, 0.2);
    private static final MonteCarlo<Payoff> CALL = MonteCarlo.of(STOCK, 2, Payoffs.call(100));

    @Test
    void everyCombinationIsUnbiasedOnTwoAssetsAndACurve() {
        Curve curve = Curve.fromZeroRates(new double[] {0.5, 2}, new double[] {0.01, 0.05});
        Gbm first = Gbm.riskNeutral(100, curve, 0.3);
        Gbm second = Gbm.riskNeutral(80, curve, 0.2);
        TimeGrid grid = TimeGrid.of(0.3, 0.5, 1.5);
        MonteCarlo<Payoff> base = MonteCarlo.of(
                CorrelatedGbm.of(0.6, first, second),
                grid,
                path -> Payoffs.geometricAsianCall(80).value(path.asset(1)));
        List<UnaryOperator<MonteCarlo<Payoff>>> sources = List.of(
                mc -> mc,
                mc -> mc.stratify(7),
                mc -> mc.stratifyOptimally(7),
                mc -> mc.sobol().randomised(100),
                mc -> mc.points(Halton.of(6)).randomised(100));
        for (Construction construction : Construction.values()) {
            for (UnaryOperator<MonteCarlo<Payoff>> source : sources) {
                for (int choice = 0; choice < 8; choice++) {
                    MonteCarlo<Payoff> mc = source.apply(base.construction(construction));
                    mc = (choice & 1) == 0 ? mc : mc.antithetic();
                    mc = (choice & 2) == 0 ? mc : mc.shift(0.3, 0.4);
                    mc = (choice & 4) == 0
                            ? mc
                            : mc.control(PricePath::last, 100)
                                    .control(path -> path.asset(1).last(), 80);
                    near(Analytic.geometricAsianCall(second, grid, 80), mc.run(20_000));
                }
            }
        }
    }

    @Test
    void varianceRatiosAreThoseKnownInClosedForm() {
        MonteCarlo<Integrand> square = MonteCarlo.uniform(1, u -> u[0] * u[0]);
        // Var U² = 4/45; pairs have 1/180 at twice the cost; so has what the control U leaves; k strata give 1/(9k²).
        assertEquals(4.0 / 45, square.run(1_000_000).variance(), 4.0 / 45 * 0.01);
        assertEquals(1.0 / 90, square.antithetic().run(1_000_000).variance(), 1.0 / 90 * 0.01);
        assertEquals(1.0 / 180, square.control(u -> u[0], 0.5).run(1_000_000).variance(), 1.0 / 180 * 0.01);
        assertEquals(1.0 / 22_500, square.stratify(50).run(1_000_000).variance(), 1.0 / 22_500 * 0.01);
        assertTrue(square.stratifyOptimally(50).run(1_000_000).variance() < 0.8 / 22_500);
    }

    @Test
    void theFitFindsExactCoefficientsAtAnyScale() {
        MonteCarlo<Integrand> linear = MonteCarlo.normal(2, z -> 5 + 2 * z[0] - 3 * z[1])
                .control(z -> 1e-9 * z[0], 0)
                .control(z -> z[0] + z[1], 0);
        double[] beta = linear.controlCoefficients(1000);
        assertArrayEquals(new double[] {5, -3}, new double[] {beta[0] * 1e-9, beta[1]}, 1e-9);
        assertEquals(5, linear.run(1000).value(), 1e-9);
    }

    @Test
    void constantAndRepeatedControlsChangeNothing() {
        Estimate once = CALL.control(PricePath::last, 100).run(10_000);
        Estimate twice = CALL.control(PricePath::last, 100)
                .control(PricePath::last, 100)
                .control(path -> 0.1, 0.1)
                .run(10_000);
        assertEquals(once.value(), twice.value(), 1e-10);
        assertEquals(once.standardError(), twice.standardError(), 1e-10);
        assertEquals(
                CALL.run(10_000).value(), CALL.control(path -> 0, 0).run(10_000).value());
    }

    @Test
    void aControlMayHaveItsOwnModelAndGrid() {
        MonteCarlo<Payoff> euler = MonteCarlo.of(STOCK.euler(), TimeGrid.uniform(2, 4), PricePath::last);
        Estimate controlled =
                euler.control(MonteCarlo.of(STOCK, 2, PricePath::last), 100).run(100_000);
        near(100 * Math.pow(1.05, 4) * Math.exp(-0.2), controlled);
        assertTrue(controlled.variance() < euler.run(100_000).variance() / 10);
    }

    @Test
    void nestedGridsShareTheirBrownianPath() {
        MonteCarlo<Payoff> fine = MonteCarlo.of(STOCK, TimeGrid.of(0.1, 0.5, 0.6, 1.7, 2), PricePath::last);
        MonteCarlo<Payoff> middle = MonteCarlo.of(STOCK, TimeGrid.of(0.5, 1.7, 2), PricePath::last);
        List<Estimate> all = MonteCarlo.of(STOCK, 2, PricePath::last).bridge().runWith(List.of(fine, middle), 1000);
        assertEquals(all.get(1).value(), all.get(0).value(), 1e-11);
        assertEquals(all.get(1).value(), all.get(2).value(), 1e-11);
    }

    @Test
    void severalAmountsFromOneCalculationMatchSeparatePayoffs() {
        TimeGrid grid = TimeGrid.uniform(2, 1);
        List<MonteCarlo<Payoff>> both = MonteCarlo.several(STOCK, grid, 2, (path, out) -> {
            out[path.last() > 100 ? 0 : 1] = Math.abs(path.last() - 100);
        });
        List<Estimate> all = CALL.antithetic().stratify(8).runWith(both, 5000);
        assertEquals(all.get(0).value(), all.get(1).value());
        assertEquals(
                MonteCarlo.of(STOCK, grid, Payoffs.put(100))
                        .antithetic()
                        .stratify(8)
                        .run(5000)
                        .value(),
                all.get(2).value());
    }

    @Test
    void aPathThatWritesNoAmountPaysNothingWhateverTheBlockBeforePaid() {
        var calls = MonteCarlo.several(STOCK, TimeGrid.uniform(2, 1), 2, (path, out) -> {
            if (path.last() > 100) {
                out[1] = path.last() - 100;
            }
        });
        assertArrayEquals(CALL.sample(5000), calls.get(1).seed(1).sample(5000));
    }

    @Test
    void plainQuasiMonteCarloSkipsTheOriginAndClaimsNoError() {
        assertArrayEquals(
                new double[] {0.5, 0.75, 0.25},
                MonteCarlo.uniform(1, u -> u[0]).sobol().sample(3));
        Estimate plain = CALL.sobol().run(1023);
        assertFalse(plain.hasStandardError());
        assertTrue(plain.toString().contains("no error bar"));
    }

    @Test
    void skewedReplicatesWidenTheInterval() {
        // A call's error comes from the one point in the last cell; a tent's is spread over all the points.
        Estimate call = CALL.sobol().randomised(16).run(16 * 256);
        Estimate tent = MonteCarlo.uniform(1, u -> Math.abs(u[0] - 0.3))
                .sobol()
                .randomised(1000)
                .run(1000 * 64);
        // Student's t with 15 and with 999 degrees of freedom, from tables.
        assertTrue(call.interval().radius() > 1.1 * 2.131 * call.standardError());
        assertEquals(1.962, tent.interval().radius() / tent.standardError(), 5e-4);
        assertEquals(List.of(), call.warnings());
    }

    @Test
    void countsAreRoundedUpToWholePairsAndReplicates() {
        assertEquals(102, CALL.antithetic().run(101).samples());
        assertEquals(112, CALL.sobol().randomised(8).antithetic().run(101).samples());
        assertEquals(1001, CALL.stratifyOptimally(7).run(1001).samples());
    }

    @Test
    void aRunToAToleranceReachesItOrSaysThatItDidNot() {
        for (MonteCarlo<Payoff> mc :
                List.of(CALL, CALL.antithetic().stratify(5), CALL.sobol().randomised(50))) {
            Estimate reached = mc.runUntil(0.02, 100_000_000);
            assertTrue(reached.standardError() <= 0.02);
            near(Analytic.call(STOCK, 2, 100), reached);
            Estimate capped = mc.runUntil(1e-9, 30_001);
            assertTrue(capped.samples() <= 30_001 && capped.toString().contains("not reached"), capped.toString());
        }
    }

    @Test
    void senselessCombinationsAreRefusedWithTheReason() {
        refused(() -> CALL.stratify(4).sobol(), "already spreads");
        refused(() -> CALL.points(Halton.of(1)).stratify(4), "already spreads");
        refused(() -> CALL.randomised(8).run(100), "needs a point set");
        refused(() -> CALL.sobol().runUntil(0.1, 1000), "no standard error");
        refused(() -> CALL.shift(1, 1).run(100), "2 entries", "1 draws");
        refused(() -> CALL.stratify(50).run(99), "50 strata", "100");
        refused(() -> CALL.stratifyOptimally(50).pilot(99).run(1000), "pilot", "100", "99");
        refused(() -> CALL.control(PricePath::last, Double.NaN), "mean", "NaN");
        refused(() -> CALL.seed(2).minus(CALL.seed(3)), "different seeds");
        refused(() -> CALL.control(PricePath::last, 100).minus(CALL), "controls");
        refused(() -> MonteCarlo.uniform(1, u -> 1).shift(1).run(100), "uniforms");
        refused(() -> MonteCarlo.normal(2, z -> 1).bridge().run(100), "integrand");
        refused(() -> MonteCarlo.normal(2, z -> 1).points(Halton.of(1)).run(100), "1 dimensions", "2 draws");
        refused(
                () -> MonteCarlo.normal(1, z -> 1)
                        .minus(MonteCarlo.uniform(1, u -> 1))
                        .run(9),
                "cannot share");
        refused(
                () -> CALL.minus(MonteCarlo.of(STOCK, TimeGrid.uniform(3, 2), PricePath::last))
                        .run(9),
                "nested");
    }
}
