package montecarlo.finance;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables are from QuantLib 1.44's analytic engines, for a stock at 100, to 11 significant digits. */
class AnalyticTest {
    private static final Curve RISING = Curve.fromZeroRates(new double[] {0.5, 1, 3}, new double[] {-0.01, 0.02, 0.05});
    private static final Gbm ON_CURVE = Gbm.riskNeutral(100, RISING, 0.3).withDividendYield(0.02);

    static Gbm stock(double rate, double yield, double volatility) {
        return Gbm.riskNeutral(100, rate, volatility).withDividendYield(yield);
    }

    static void assertDigits(double expected, double actual) {
        assertEquals(expected, actual, 1e-10 * Math.abs(expected) + 1e-13);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            1, 0.05, 0, 0.5, 1, 110, 17.962324329, 0.56331511076, 0.0078781476423, 39.390738212, 38.369186747, -11.76614389
            -1, 0.05, 0, 0.5, 1, 110, 22.597561024, -0.43668488924, 0.0078781476423, 39.390738212, -66.266049948, -6.5343820555
            1, 0.1, 0.04, 0.25, 0.5, 85, 18.266033749, 0.86305513799, 0.011059968909, 13.824961137, 34.019740025, -6.8079677372
            -1, 0.1, 0.04, 0.25, 0.5, 85, 1.100667501, -0.11714353531, 0.011059968909, 13.824961137, -6.4075105162, -2.6433123222
            1, -0.01, 0.02, 0.3, 2, 100, 13.83291268, 0.50747552004, 0.009011898627, 54.071391762, 73.829278649, -2.6712569488
            -1, -0.01, 0.02, 0.3, 2, 100, 19.774102767, -0.45331391911, 0.009011898627, 54.071391762, -130.21098936, -5.6130371671
            1, 0, 0, 0.2, 1.5, 130, 2.018665696, 0.1714061595, 0.010385483251, 31.156449754, 22.682925381, -2.0770966502
            -1, 0, 0, 0.2, 1.5, 130, 32.018665696, -0.8285938405, 0.010385483251, 31.156449754, -172.31707462, -2.0770966502
            """)
    void blackScholesMatchesQuantLib(
            int sign,
            double r,
            double q,
            double sigma,
            double maturity,
            double strike,
            double price,
            double delta,
            double gamma,
            double vega,
            double rho,
            double theta) {
        Gbm stock = stock(r, q, sigma);
        assertDigits(price, sign > 0 ? Analytic.call(stock, maturity, strike) : Analytic.put(stock, maturity, strike));
        Sensitivities greeks =
                sign > 0 ? Analytic.callGreeks(stock, maturity, strike) : Analytic.putGreeks(stock, maturity, strike);
        assertDigits(delta, greeks.delta());
        assertDigits(gamma, greeks.gamma());
        assertDigits(vega, greeks.vega());
        assertDigits(rho, greeks.rho());
        assertDigits(theta, greeks.theta());
    }

    /** QuantLib's cliquet here is the sum of its forward-starting calls. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            0.05, 0, 0.5, 1, 110, 3.4881078861, 9.8554366822, 5.7942349164, 6.7696642045, 42.07703785
            0.1, 0.04, 0.25, 0.5, 85, 8.0046447118, 16.16207637, 15.334786095, 15.526245736, 15.398917294
            -0.01, 0.02, 0.3, 2, 100, 3.6914639325, 9.1004741259, 6.371649025, 7.0198182077, 30.339369599
            0, 0, 0.2, 1.5, 130, 1.1632269426, 0.45022762198, 0.069659270943, 0.12917163861, 19.531892281
            """)
    void digitalAsianAndCliquetMatchQuantLib(
            double r,
            double q,
            double sigma,
            double maturity,
            double strike,
            double digital,
            double asian,
            double unevenAsian,
            double asianFromToday,
            double cliquet) {
        Gbm stock = stock(r, q, sigma);
        TimeGrid even = TimeGrid.uniform(maturity, 4);
        TimeGrid uneven = TimeGrid.of(0.1 * maturity, 0.25 * maturity, maturity);
        assertDigits(digital, Analytic.digitalCall(stock, maturity, strike, 10));
        assertDigits(asian, Analytic.geometricAsianCall(stock, even, strike));
        assertDigits(unevenAsian, Analytic.geometricAsianCall(stock, uneven, strike));
        assertDigits(asianFromToday, Analytic.geometricAsianCall(stock, even.includingStart(), strike));
        assertDigits(cliquet, Analytic.cliquet(stock, even));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            100, 20, 1, 110, 3.955931148
            -0.5, 1.5, 2, -1, 1.1196840434
            3, 0.4, 0.25, 3, 0.07978845608
            """)
    void bachelierMatchesQuantLibAndParity(double forward, double sigma, double maturity, double strike, double call) {
        assertDigits(call, Analytic.bachelierCall(forward, sigma, maturity, strike));
        double put = Analytic.bachelierCall(-forward, sigma, maturity, -strike);
        assertEquals(forward - strike, call - put, 1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-5, 0, 1e-9, 60, 100, 170, 1e5})
    void callLessPutIsAForward(double strike) {
        double forward = 100 * Math.exp(-0.02 * 2) - strike * RISING.discount(2);
        assertDigits(forward, Analytic.call(ON_CURVE, 2, strike) - Analytic.put(ON_CURVE, 2, strike));
        Sensitivities call = Analytic.callGreeks(ON_CURVE, 2, strike);
        Sensitivities put = Analytic.putGreeks(ON_CURVE, 2, strike);
        assertDigits(Math.exp(-0.02 * 2), call.delta() - put.delta());
        assertDigits(call.gamma(), put.gamma());
        assertDigits(call.vega(), put.vega());
    }

    @Test
    void greeksAndTheDigitalAreSlopesOfThePriceOnACurve() {
        Sensitivities greeks = Analytic.callGreeks(ON_CURVE, 2, 110);
        assertSlope(greeks.delta(), 100, s -> Analytic.call(ON_CURVE.withSpot(s), 2, 110));
        assertSlope(
                greeks.gamma(),
                100,
                s -> Analytic.callGreeks(ON_CURVE.withSpot(s), 2, 110).delta());
        assertSlope(greeks.vega(), 0.3, sigma -> Analytic.call(ON_CURVE.withVolatility(sigma), 2, 110));
        assertSlope(-greeks.theta(), 2, maturity -> Analytic.call(ON_CURVE, maturity, 110));
        assertSlope(
                greeks.rho(),
                0,
                shift -> Analytic.call(
                        Gbm.riskNeutral(100, RISING.shifted(shift), 0.3).withDividendYield(0.02), 2, 110));
        assertSlope(-Analytic.digitalCall(ON_CURVE, 2, 110, 1), 110, strike -> Analytic.call(ON_CURVE, 2, strike));
    }

    private static void assertSlope(double expected, double x, DoubleUnaryOperator f) {
        double slope = (f.applyAsDouble(x + 1e-5) - f.applyAsDouble(x - 1e-5)) / 2e-5;
        assertEquals(expected, slope, 1e-7 * Math.abs(expected));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Double.MIN_VALUE, 1e-200, 1e-14})
    void withoutVolatilityThePayoffIsCertain(double sigma) {
        Gbm stock = stock(0.05, 0, sigma);
        double discount = Math.exp(-0.05);
        assertDigits(100 - 90 * discount, Analytic.call(stock, 1, 90));
        assertDigits(0, Analytic.call(stock, 1, 110));
        assertDigits(110 * discount - 100, Analytic.put(stock, 1, 110));
        assertDigits(7 * discount, Analytic.digitalCall(stock, 1, 105, 7));
        assertDigits(0, Analytic.digitalCall(stock, 1, 106, 7));
        assertDigits(10, Analytic.bachelierCall(100, sigma, 1, 90));
        TimeGrid halves = TimeGrid.uniform(1, 2);
        assertDigits(discount * (100 * Math.exp(0.05 * 0.75) - 90), Analytic.geometricAsianCall(stock, halves, 90));
        assertDigits(200 * (1 - Math.exp(-0.025)), Analytic.cliquet(stock, halves));
        Sensitivities greeks = Analytic.callGreeks(stock, 1, 90);
        assertDigits(1, greeks.delta());
        assertDigits(0, greeks.gamma());
        assertDigits(-0.05 * 90 * discount, greeks.theta());
    }

    @Test
    void atMaturityThePriceIsThePayoff() {
        assertDigits(10, Analytic.call(ON_CURVE, 0, 90));
        assertDigits(0, Analytic.call(ON_CURVE, 0, 100));
        assertDigits(10, Analytic.put(ON_CURVE, 0, 110));
        assertDigits(3, Analytic.digitalCall(ON_CURVE, 0, 99, 3));
        assertDigits(0, Analytic.digitalCall(ON_CURVE, 0, 100, 3));
        assertDigits(0, Analytic.bachelierCall(100, 20, 0, 100));
        assertDigits(-1, Analytic.putGreeks(ON_CURVE, 0, 110).delta());
    }

    @Test
    void oneDateMakesAPlainCall() {
        TimeGrid one = TimeGrid.uniform(2, 1);
        assertDigits(Analytic.call(ON_CURVE, 2, 110), Analytic.geometricAsianCall(ON_CURVE, one, 110));
        assertDigits(Analytic.call(ON_CURVE, 2, 100), Analytic.cliquet(ON_CURVE, one));
    }

    @Test
    void manyDatesApproachTheContinuousGeometricAverage() {
        // The continuous average is a stock with volatility σ/√3 and yield r/2 + σ²/12; the gap is of order 1/N.
        double continuous = Analytic.call(stock(0.05, 0.025 + 0.09 / 12, 0.3 / Math.sqrt(3)), 1, 100);
        assertEquals(
                continuous, Analytic.geometricAsianCall(stock(0.05, 0, 0.3), TimeGrid.uniform(1, 100_000), 100), 1e-4);
    }

    @Test
    void aCliquetOnACurveIsASumOfCallsAtTheForwardRates() {
        double first = Analytic.call(stock(RISING.zeroRate(1), 0.02, 0.3), 1, 100);
        double second = Math.exp(-0.02) * Analytic.call(stock(RISING.forwardRate(1, 3), 0.02, 0.3), 2, 100);
        assertDigits(first + second, Analytic.cliquet(ON_CURVE, TimeGrid.of(1, 3)));
    }

    @Test
    void bachelierIsBlackScholesAtASmallVolatility() {
        assertEquals(Analytic.call(stock(0, 0, 1e-4), 1, 100), Analytic.bachelierCall(100, 1e-2, 1, 100), 1e-11);
    }

    @Test
    void badArgumentsAreNamed() {
        refused(() -> Analytic.call(ON_CURVE, -1, 100), "maturity must be zero or positive, but was -1.0");
        refused(() -> Analytic.put(ON_CURVE, 1, Double.NaN), "strike must be a finite number");
        refused(() -> Analytic.call(null, 1, 100), "stock must be given");
        refused(() -> Analytic.cliquet(ON_CURVE, null), "grid must be given");
        refused(() -> Analytic.digitalCall(ON_CURVE, 1, 100, Double.NaN), "cash");
        refused(() -> Analytic.bachelierCall(100, -1, 1, 100), "volatility");
        refused(() -> Analytic.callGreeks(ON_CURVE, 0, 100), "kink");
    }
}
