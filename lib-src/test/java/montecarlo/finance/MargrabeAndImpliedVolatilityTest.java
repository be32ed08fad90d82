package montecarlo.finance;

import static montecarlo.Asserts.near;
import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import montecarlo.estimation.MonteCarlo;
import org.junit.jupiter.api.Test;

class MargrabeAndImpliedVolatilityTest {
    private static final Gbm FIRST = Gbm.riskNeutral(100, 0.05, 0.3);
    private static final Gbm SECOND = Gbm.riskNeutral(95, 0.05, 0.2);

    @Test
    void margrabeMatchesQuantLib() {
        assertEquals(12.055099176281333, Analytic.margrabe(FIRST, SECOND, 0.6, 1), 1e-11);
        Gbm first = Gbm.riskNeutral(22, 0.05, 0.2).withDividendYield(0.06);
        Gbm second = Gbm.riskNeutral(20, 0.05, 0.25).withDividendYield(0.04);
        assertEquals(3.227244802387236, Analytic.margrabe(first, second, -0.5, 0.5), 1e-11);
    }

    @Test
    void margrabeHasItsLimits() {
        double cash = SECOND.forward(2);
        assertEquals(Analytic.call(FIRST, 2, cash), Analytic.margrabe(FIRST, SECOND.withVolatility(0), 0.3, 2), 1e-12);
        assertEquals(5, Analytic.margrabe(FIRST, SECOND.withVolatility(0.3), 1, 2), 1e-12);
        assertEquals(5, Analytic.margrabe(FIRST, SECOND, 0.3, 0), 1e-12);
        assertEquals(5, Analytic.margrabe(FIRST, SECOND, 0.3, 2) - Analytic.margrabe(SECOND, FIRST, 0.3, 2), 1e-12);
        Payoff exchange = path -> Math.max(path.last() - path.asset(1).last(), 0);
        near(
                Analytic.margrabe(FIRST, SECOND, -1, 1),
                MonteCarlo.of(CorrelatedGbm.of(-1, FIRST, SECOND), 1, exchange).run(100_000));
        refused(() -> Analytic.margrabe(FIRST, SECOND, 1.1, 1), "rho", "1.1");
        refused(() -> Analytic.margrabe(FIRST, Gbm.riskNeutral(95, 0.01, 0.2), 0, 1), "one curve");
    }

    @Test
    void impliedVolatilityInvertsTheFormulaFarFromTheMoney() {
        Gbm stock = Gbm.riskNeutral(100, Curve.fromZeroRates(new double[] {1, 5}, new double[] {-0.01, 0.04}), 0.77)
                .withDividendYield(0.02);
        for (double maturity : new double[] {0.001, 1, 10}) {
            for (double sigma : new double[] {0.01, 0.2, 1.5}) {
                for (double deviations : new double[] {-2, 0, 1, 12}) {
                    double strike = stock.forward(maturity) * Math.exp(deviations * sigma * Math.sqrt(maturity));
                    double price = Analytic.call(stock.withVolatility(sigma), maturity, strike);
                    assertEquals(sigma, Analytic.impliedVolatility(stock, maturity, strike, price), 1e-8 * sigma);
                }
            }
        }
    }

    @Test
    void impliedVolatilityKeepsToTheNoArbitrageRange() {
        assertEquals(0, Analytic.impliedVolatility(FIRST, 1, 80, Analytic.call(FIRST.withVolatility(0), 1, 80)));
        assertEquals(0, Analytic.impliedVolatility(FIRST, 1, 120, 0));
        refused(() -> Analytic.impliedVolatility(FIRST, 1, 80, 20), "callPrice 20.0", "at least 23.9");
        refused(() -> Analytic.impliedVolatility(FIRST, 1, 80, 100.5), "callPrice 100.5", "less than");
        refused(() -> Analytic.impliedVolatility(FIRST, 1, 120, -1e-9), "arbitrage");
        refused(() -> Analytic.impliedVolatility(FIRST, 1, 80, Double.NaN), "callPrice", "NaN");
        refused(() -> Analytic.impliedVolatility(FIRST, 0, 80, 25), "maturity");
    }
}
