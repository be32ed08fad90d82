package montecarlo.finance;

import static montecarlo.Asserts.near;
import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import montecarlo.estimation.Estimate;
import montecarlo.estimation.MonteCarlo;
import montecarlo.estimation.Scenarios;
import montecarlo.numerics.Matrices;
import org.junit.jupiter.api.Test;

class ModelsTest {
    private static final Gbm STOCK = Gbm.riskNeutral(100, 0.05, 0.5);
    private static final TimeGrid UNEVEN = TimeGrid.of(0.1, 0.15, 0.7, 1.3, 2);

    @Test
    void simulatedPricesMatchClosedFormsOnACurveWithNegativeRates() {
        Curve curve = Curve.fromZeroRates(new double[] {0.5, 1, 3}, new double[] {-0.02, 0.01, 0.06});
        Gbm stock = Gbm.riskNeutral(100, curve, 0.3).withDividendYield(0.02);
        near(Analytic.call(stock, 2, 95), price(stock, Payoffs.call(95)));
        near(Analytic.put(stock, 2, 95), price(stock, Payoffs.put(95)));
        near(Analytic.digitalCall(stock, 2, 95, 3), price(stock, Payoffs.digitalCall(95, 3)));
        near(Analytic.cliquet(stock, UNEVEN), price(stock, Payoffs.cliquet()));
        near(Analytic.geometricAsianCall(stock, UNEVEN, 95), price(stock, Payoffs.geometricAsianCall(95)));
    }

    @Test
    void aDividendYieldComesOffARealWorldDriftOnce() {
        Gbm stock = Gbm.withDrift(100, 0.1, 0.2).withDividendYield(0.5).withDividendYield(0.03);
        assertEquals(100 * Math.exp(0.07), stock.withSpot(100).forward(1), 1e-12);
    }

    @Test
    void zeroVolatilityGivesTheForwardAndSaysThatNothingVaried() {
        Estimate estimate = price(STOCK.withVolatility(0), Payoffs.call(100));
        assertEquals(100 - 100 * Math.exp(-0.1), estimate.value(), 1e-11);
        assertTrue(estimate.toString().contains("did not vary"), estimate.toString());
    }

    @Test
    void aUsersEquationFollowsTheSamePathAsTheBuiltInScheme() {
        Sde own = Sde.of(100, (t, x) -> 0.05 * x, (t, x) -> 0.5 * x);
        assertArrayEquals(path(STOCK.euler()), path(own.euler()), 1e-11);
        assertArrayEquals(path(STOCK.milstein()), path(own.milstein((t, x) -> 0.5)), 1e-11);
        Model vector = VectorSde.euler(
                new double[][] {{1}}, VectorSde.equation(100, (t, x) -> 0.05 * x[0], (t, x) -> 0.5 * x[0]));
        assertArrayEquals(path(STOCK.euler()), path(vector), 1e-11);
    }

    @Test
    void oneStepOfEachSchemeIsItsFormula() {
        Payoff last = PricePath::last;
        double discount = Math.exp(-0.05);
        assertEquals(
                discount * 100 * Math.exp(-0.075 + 1),
                MonteCarlo.of(STOCK, 1, last).valueAt(2),
                1e-11);
        assertEquals(discount * 205, MonteCarlo.of(STOCK.euler(), 1, last).valueAt(2), 1e-11);
        assertEquals(discount * 242.5, MonteCarlo.of(STOCK.milstein(), 1, last).valueAt(2), 1e-11);
    }

    @Test
    void correlatedStocksHaveTheLognormalCrossMomentEvenAtTheEnds() {
        Gbm other = Gbm.riskNeutral(50, 0.05, 0.2);
        for (double rho : new double[] {-1, 0.3, 1}) {
            near(
                    5000 * Math.exp(0.1 + rho * 0.5 * 0.2 * 2),
                    price(
                            CorrelatedGbm.of(rho, STOCK, other),
                            path -> path.last() * path.asset(1).last()));
        }
    }

    @Test
    void aSystemsDriversAreCorrelated() {
        VectorSde.Equation brownian = VectorSde.equation(0, (t, x) -> 0, (t, x) -> 1);
        Model pair = VectorSde.euler(Matrices.equalCorrelations(2, -0.6), brownian, brownian)
                .discounted(0.1);
        near(
                -1.2 * Math.exp(-0.2),
                price(pair, path -> path.last() * path.asset(1).last()));
    }

    @Test
    void aSchemeThatLeavesItsDomainSaysWhere() {
        Model root = Sde.of(0.01, (t, x) -> 0, (t, x) -> Math.sqrt(x)).euler();
        String message = assertThrows(ArithmeticException.class, () -> price(root, Payoffs.digitalCall(0, 1)))
                .getMessage();
        assertTrue(message.contains("from -") && message.contains("NaN"), message);
    }

    @Test
    void badModelsAreRefusedByName() {
        refused(() -> Gbm.riskNeutral(-1, 0, 0.2), "spot", "-1.0");
        refused(() -> Gbm.riskNeutral(100, 0, -0.2), "volatility", "-0.2");
        refused(() -> Gbm.withDrift(100, Double.NaN, 0.2), "drift", "NaN");
        refused(() -> Payoffs.call(Double.NaN), "strike", "NaN");
        refused(() -> CorrelatedGbm.of(1.1, STOCK, STOCK), "rho", "1.1");
        refused(() -> CorrelatedGbm.of(Matrices.equalCorrelations(3, 0), STOCK, STOCK), "3 rows", "2 assets");
        refused(() -> CorrelatedGbm.of(0, STOCK, Gbm.riskNeutral(1, 0.1, 0.1)), "one curve");
        refused(() -> price(STOCK, Payoffs.basketCall(100, 1, 1)), "2 weights", "1 assets");
    }

    private static Estimate price(Model model, Payoff payoff) {
        return MonteCarlo.of(model, UNEVEN, payoff).run(400_000);
    }

    private static double[] path(Model model) {
        return Scenarios.simulate(model, UNEVEN, 3, 7).path(2);
    }
}
