package montecarlo.finance;

import static montecarlo.Asserts.refused;
import static montecarlo.finance.AnalyticTest.assertDigits;
import static montecarlo.finance.AnalyticTest.stock;
import static montecarlo.finance.Barrier.DOWN_AND_IN;
import static montecarlo.finance.Barrier.DOWN_AND_OUT;
import static montecarlo.finance.Barrier.UP_AND_IN;
import static montecarlo.finance.Barrier.UP_AND_OUT;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BarrierFormulaTest {
    private static final Gbm STOCK = stock(0.05, 0.01, 0.3);

    /** From QuantLib 1.44's AnalyticBarrierEngine, with strikes on both sides of each barrier. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            0.05, 0, 0.5, 1, 110, DOWN_AND_OUT, 90, 8.5958142231, 0.085295946317
            0.05, 0, 0.5, 1, 110, DOWN_AND_IN, 90, 9.366510106, 22.512265078
            0.05, 0, 0.5, 1, 110, UP_AND_OUT, 120, 0.012075144088, 14.035709715
            0.05, 0, 0.5, 1, 110, UP_AND_IN, 120, 17.950249185, 8.5618513092
            0.1, 0.04, 0.25, 0.5, 85, DOWN_AND_OUT, 90, 13.808849965, 0
            0.1, 0.04, 0.25, 0.5, 85, DOWN_AND_IN, 90, 4.4571837839, 1.100667501
            0.1, 0.04, 0.25, 0.5, 85, UP_AND_OUT, 120, 6.8057193087, 1.0957419646
            0.1, 0.04, 0.25, 0.5, 85, UP_AND_IN, 120, 11.46031444, 0.0049255364062
            -0.01, 0.02, 0.3, 2, 100, DOWN_AND_OUT, 90, 6.7798971447, 0.020115987147
            -0.01, 0.02, 0.3, 2, 100, DOWN_AND_IN, 90, 7.0530155348, 19.75398678
            -0.01, 0.02, 0.3, 2, 100, UP_AND_OUT, 120, 0.15899345916, 14.685593334
            -0.01, 0.02, 0.3, 2, 100, UP_AND_IN, 120, 13.67391922, 5.0885094326
            0, 0, 0.2, 1.5, 130, DOWN_AND_OUT, 90, 1.7358605193, 3.6682857266
            0, 0, 0.2, 1.5, 130, DOWN_AND_IN, 90, 0.28280517663, 28.350379969
            0, 0, 0.2, 1.5, 130, UP_AND_OUT, 120, 0, 25.844571238
            0, 0, 0.2, 1.5, 130, UP_AND_IN, 120, 2.018665696, 6.1740944579
            """)
    void allEightMatchQuantLib(
            double r,
            double q,
            double sigma,
            double maturity,
            double strike,
            Barrier kind,
            double level,
            double call,
            double put) {
        assertDigits(call, Analytic.barrierCall(stock(r, q, sigma), maturity, strike, kind, level));
        assertDigits(put, Analytic.barrierPut(stock(r, q, sigma), maturity, strike, kind, level));
    }

    /** By 40-digit quadrature, with mpmath 1.4.1, of the payoff times the bridge's survival probability. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            0.004, 2.2187458477
            0.003, 2.2813740234
            0.0001, 2.9611766609
            """)
    void aTinyVolatilityWithTheForwardAtTheBarrierDoesNotOverflow(double sigma, double call) {
        assertDigits(call, Analytic.barrierCall(stock(0.05, 0, sigma), 1, 100, UP_AND_OUT, 105.13));
    }

    @Test
    void knockInPlusKnockOutIsThePlainOption() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 5000; i++) {
            double sigma = Math.pow(10, random.nextDouble(-6, 0.5));
            Gbm stock = stock(random.nextDouble(-0.1, 0.2), random.nextDouble(0, 0.1), sigma);
            double maturity = random.nextDouble(0, 10);
            double strike = random.nextDouble(-10, 200);
            double level = random.nextDouble(-10, 200);
            Barrier in = i % 2 == 0 ? DOWN_AND_IN : UP_AND_IN;
            Barrier out = i % 2 == 0 ? DOWN_AND_OUT : UP_AND_OUT;
            assertEquals(
                    Analytic.call(stock, maturity, strike),
                    Analytic.barrierCall(stock, maturity, strike, in, level)
                            + Analytic.barrierCall(stock, maturity, strike, out, level),
                    1e-10);
            assertEquals(
                    Analytic.put(stock, maturity, strike),
                    Analytic.barrierPut(stock, maturity, strike, in, level)
                            + Analytic.barrierPut(stock, maturity, strike, out, level),
                    1e-10);
        }
    }

    @Test
    void atZeroRateACallStruckAtItsBarrierIsWorthItsIntrinsicValue() {
        // The price stopped at the barrier is a martingale.
        assertDigits(10, Analytic.barrierCall(stock(0, 0, 0.4), 3, 90, DOWN_AND_OUT, 90));
        assertDigits(20, Analytic.barrierPut(stock(0, 0, 0.4), 3, 120, UP_AND_OUT, 120));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-12, 30, 100})
    void aBarrierAlreadyCrossedHasActed(double beyond) {
        assertDigits(0, Analytic.barrierCall(STOCK, 1, 95, DOWN_AND_OUT, 100 + beyond));
        assertDigits(0, Analytic.barrierPut(STOCK, 1, 95, UP_AND_OUT, 100 - beyond));
        assertDigits(Analytic.call(STOCK, 1, 95), Analytic.barrierCall(STOCK, 1, 95, UP_AND_IN, 100 - beyond));
        assertDigits(Analytic.put(STOCK, 1, 95), Analytic.barrierPut(STOCK, 1, 95, DOWN_AND_IN, 100 + beyond));
    }

    @Test
    void aBarrierOutOfReachDoesNothing() {
        for (double level : new double[] {-1, 0, 1e-300, 1}) {
            assertDigits(Analytic.put(STOCK, 1, 95), Analytic.barrierPut(STOCK, 1, 95, DOWN_AND_OUT, level));
        }
        assertDigits(Analytic.call(STOCK, 1, 95), Analytic.barrierCall(STOCK, 1, 95, UP_AND_OUT, 1e300));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Double.MIN_VALUE, 1e-160, 1e-100, 1e-8, 1e-4})
    void withoutVolatilityTheForwardDecides(double sigma) {
        Gbm rising = stock(0.05, 0, sigma);
        double call = 100 - 95 * Math.exp(-0.05);
        assertDigits(call, Analytic.barrierCall(rising, 1, 95, UP_AND_OUT, 106));
        assertDigits(0, Analytic.barrierCall(rising, 1, 95, UP_AND_OUT, 104));
        assertDigits(call, Analytic.barrierCall(rising, 1, 95, UP_AND_IN, 104));
        assertDigits(call, Analytic.barrierCall(rising, 1, 95, DOWN_AND_OUT, 99));
        Gbm falling = stock(-0.05, 0, sigma);
        double put = 105 * Math.exp(0.05) - 100;
        assertDigits(put, Analytic.barrierPut(falling, 1, 105, DOWN_AND_IN, 96));
        assertDigits(0, Analytic.barrierPut(falling, 1, 105, DOWN_AND_IN, 94));
        assertDigits(5, Analytic.barrierPut(stock(0, 0, sigma), 1, 105, DOWN_AND_OUT, 99));
    }

    @Test
    void atMaturityOnlyTodaysPriceCounts() {
        assertDigits(5, Analytic.barrierCall(STOCK, 0, 95, DOWN_AND_OUT, 99));
        assertDigits(0, Analytic.barrierCall(STOCK, 0, 95, DOWN_AND_IN, 99));
        assertDigits(5, Analytic.barrierPut(STOCK, 0, 105, UP_AND_IN, 100));
    }

    @Test
    void badArgumentsAreNamed() {
        double[] times = {1, 2};
        Gbm sloped = Gbm.riskNeutral(100, Curve.fromZeroRates(times, new double[] {0.01, 0.02}), 0.3);
        refused(() -> Analytic.barrierCall(sloped, 2, 100, UP_AND_IN, 120), "needs a flat rate");
        refused(() -> Analytic.barrierCall(STOCK, 1, 100, UP_AND_IN, Double.NaN), "level");
        refused(() -> Analytic.barrierPut(STOCK, 1, Double.NaN, UP_AND_OUT, 90), "strike");
        refused(() -> Analytic.barrierPut(STOCK, -1, 100, UP_AND_OUT, 120), "maturity");
        refused(() -> Analytic.barrierPut(STOCK, 1, 100, null, 120), "kind");
    }
}
