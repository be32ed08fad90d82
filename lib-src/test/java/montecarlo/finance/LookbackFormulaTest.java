package montecarlo.finance;

import static montecarlo.Asserts.refused;
import static montecarlo.finance.AnalyticTest.assertDigits;
import static montecarlo.finance.AnalyticTest.stock;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LookbackFormulaTest {
    /** From QuantLib 1.44's AnalyticContinuousFloatingLookbackEngine. The last two lie either side of the series. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            0.05, 0, 0.5, 1, 35.726419269, 43.042005593
            0.1, 0.04, 0.25, 0.5, 14.397443455, 13.009333616
            -0.01, 0.02, 0.3, 2, 26.458041559, 41.311016778
            0.03, 0.0299, 0.2, 1, 14.547002068, 16.478285242
            0.03, 0.0297, 0.2, 1, 14.558167989, 16.470232486
            """)
    void bothMatchQuantLib(double r, double q, double sigma, double maturity, double call, double put) {
        assertDigits(call, Analytic.lookbackCall(stock(r, q, sigma), maturity));
        assertDigits(put, Analytic.lookbackPut(stock(r, q, sigma), maturity));
    }

    /** The mean of the minimum is the integral over B of the chance of staying above B, which knock-outs give. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.03, -1e-9, 0, 1e-15, 1e-6, 0.08})
    void theCallIsAStripOfBarrierOptionsEvenAtZeroRate(double rate) {
        Gbm stock = stock(rate, 0, 0.3);
        double minimum = new GaussIntegratorFactory()
                .legendre(80, 0, 100)
                .integrate(level -> Analytic.barrierCall(stock, 1, -1, Barrier.DOWN_AND_OUT, level)
                        - Analytic.barrierCall(stock, 1, 0, Barrier.DOWN_AND_OUT, level));
        assertDigits(100 - minimum, Analytic.lookbackCall(stock, 1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.02, 0.07})
    void withoutDriftThePutExceedsTheCallByHalfTheVariance(double rate) {
        Gbm stock = stock(rate, rate, 0.4);
        assertDigits(
                100 * Math.exp(-2 * rate) * 0.16, Analytic.lookbackPut(stock, 2) - Analytic.lookbackCall(stock, 2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Double.MIN_VALUE, 1e-160, 1e-14})
    void withoutVolatilityTheExtremesAreTheEnds(double sigma) {
        assertDigits(100 * (1 - Math.exp(-0.05)), Analytic.lookbackCall(stock(0.05, 0, sigma), 1));
        assertDigits(0, Analytic.lookbackPut(stock(0.05, 0, sigma), 1));
        assertDigits(100 * (Math.exp(0.05) - 1), Analytic.lookbackPut(stock(-0.05, 0, sigma), 1));
        assertEquals(0, Analytic.lookbackCall(stock(0, 0, sigma), 1), 1e-11);
    }

    @Test
    void atMaturityThereIsNothingToLookBackOn() {
        assertDigits(0, Analytic.lookbackCall(stock(0.05, 0, 0.3), 0));
        assertDigits(0, Analytic.lookbackPut(stock(0.05, 0, 0.3), 0));
    }

    @Test
    void onlyAFlatCurveWillDo() {
        double[] times = {1, 2};
        Gbm level = Gbm.riskNeutral(100, Curve.fromZeroRates(times, new double[] {0.03, 0.03}), 0.3);
        assertDigits(Analytic.lookbackPut(stock(0.03, 0, 0.3), 2), Analytic.lookbackPut(level, 2));
        Gbm sloped = Gbm.riskNeutral(100, Curve.fromZeroRates(times, new double[] {0.01, 0.02}), 0.3);
        refused(() -> Analytic.lookbackCall(sloped, 2), "lookback formula needs a flat rate");
        refused(() -> Analytic.lookbackPut(level, Double.NaN), "maturity");
    }
}
