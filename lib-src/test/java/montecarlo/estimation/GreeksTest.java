package montecarlo.estimation;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import montecarlo.finance.Analytic;
import montecarlo.finance.Barrier;
import montecarlo.finance.Curve;
import montecarlo.finance.Gbm;
import montecarlo.finance.Monitoring;
import montecarlo.finance.Payoff;
import montecarlo.finance.Payoffs;
import montecarlo.finance.PricePath;
import montecarlo.finance.Sensitivities;
import montecarlo.finance.TimeGrid;
import org.junit.jupiter.api.Test;

class GreeksTest {
    private static final int SAMPLES = 200_000;
    private static final Gbm STOCK = Gbm.riskNeutral(100, 0.085, 0.3);
    private static final TimeGrid EXPIRY = TimeGrid.uniform(2, 1);
    private static final Sensitivities EXACT = Analytic.callGreeks(STOCK, 2, 100);
    private static final Payoff CALL = Payoffs.call(100);
    private static final DoubleFunction<MonteCarlo<Payoff>> BY_SPOT =
            spot -> MonteCarlo.of(STOCK.withSpot(spot), EXPIRY, CALL);
    private static final ToDoubleBiFunction<PricePath, Tangent> CALL_DERIVATIVE =
            (path, tangent) -> path.last() > 100 ? tangent.last() : 0;

    private static final Gbm ON_CURVE = Gbm.riskNeutral(
                    90, Curve.fromZeroRates(new double[] {0.5, 2}, new double[] {0.01, 0.06}), 0.35)
            .withDividendYield(0.02);
    private static final TimeGrid UNEVEN = TimeGrid.of(0.3, 0.4, 1.1, 1.5);

    @Test
    void differencesOfACubicHaveTheirTextbookErrors() {
        DoubleFunction<MonteCarlo<Integrand>> cubic = x -> MonteCarlo.normal(1, z -> x * x * x + 1000 * z[0]);
        assertEquals(12 + 3 + 0.25, Greeks.forward(cubic, 2, 0.5).run(10).value(), 1e-9);
        assertEquals(12 - 3 + 0.25, Greeks.backward(cubic, 2, 0.5).run(10).value(), 1e-9);
        assertEquals(12 + 0.25, Greeks.central(cubic, 2, 0.5).run(10).value(), 1e-9);
        assertEquals(12 + 3, Greeks.secondForward(cubic, 2, 0.5).run(10).value(), 1e-9);
        assertEquals(12, Greeks.secondCentral(cubic, 2, 0.5).run(10).value(), 1e-9);
    }

    @Test
    void differencesWorkInTheSpotTheRateAndTheMaturity() {
        assertMean(EXACT.delta(), Greeks.central(BY_SPOT, 100, 0.01));
        assertMean(EXACT.gamma(), Greeks.secondCentral(BY_SPOT, 100, 1));
        assertMean(EXACT.rho(), Greeks.central(r -> MonteCarlo.of(Gbm.riskNeutral(100, r, 0.3), 2, CALL), 0.085, 1e-4));
        assertMean(-EXACT.theta(), Greeks.central(t -> MonteCarlo.of(STOCK, t, CALL), 2, 1e-4));
    }

    @Test
    void unbiasedEstimatorsMatchBlackAndScholes() {
        assertMean(EXACT.delta(), Greeks.pathwiseDelta(STOCK, EXPIRY, CALL_DERIVATIVE));
        assertMean(EXACT.vega(), Greeks.pathwiseVega(STOCK, EXPIRY, CALL_DERIVATIVE));
        assertMean(EXACT.delta(), Greeks.likelihoodRatioDelta(STOCK, EXPIRY, CALL));
        assertMean(EXACT.gamma(), Greeks.likelihoodRatioGamma(STOCK, EXPIRY, CALL));
        assertMean(EXACT.vega(), Greeks.likelihoodRatioVega(STOCK, EXPIRY, CALL));
    }

    @Test
    void tangentsAreTheDerivativesOfEachPath() {
        for (TimeGrid grid : List.of(UNEVEN, UNEVEN.includingStart())) {
            assertTangent(grid, path -> path.at(2), tangent -> tangent.at(2));
            assertTangent(grid, PricePath::last, Tangent::last);
            assertTangent(grid, PricePath::average, Tangent::average);
            assertTangent(grid, PricePath::geometricAverage, Tangent::geometricAverage);
            assertTangent(grid, PricePath::minimum, Tangent::minimum);
            assertTangent(grid, PricePath::maximum, Tangent::maximum);
        }
    }

    @Test
    void likelihoodRatiosWorkOnACurveAndAnUnevenGrid() {
        Payoff asian = Payoffs.geometricAsianCall(95);
        DoubleUnaryOperator bySpot = spot -> Analytic.geometricAsianCall(ON_CURVE.withSpot(spot), UNEVEN, 95);
        assertMean(slope(bySpot, 90), Greeks.likelihoodRatioDelta(ON_CURVE, UNEVEN, asian));
        assertMean(slope(spot -> slope(bySpot, spot), 90), Greeks.likelihoodRatioGamma(ON_CURVE, UNEVEN, asian));
        assertMean(
                slope(sigma -> Analytic.cliquet(ON_CURVE.withVolatility(sigma), UNEVEN), 0.35),
                Greeks.likelihoodRatioVega(ON_CURVE, UNEVEN, Payoffs.cliquet()));
    }

    @Test
    void aControlOfADifferenceIsReadOnTheUnbumpedPaths() {
        // The price of S_T² is a parabola in the spot, so every difference quotient is known whatever the bump.
        double curvature = Math.exp(STOCK.curve().zeroRate(2) * 2 + STOCK.volatility() * STOCK.volatility() * 2);
        DoubleFunction<MonteCarlo<Payoff>> square =
                spot -> MonteCarlo.of(STOCK.withSpot(spot), 2, path -> path.last() * path.last());
        Map.of(
                        Greeks.forward(square, 100, 10), 210,
                        Greeks.backward(square, 100, 10), 190,
                        Greeks.central(square, 100, 10), 200,
                        Greeks.secondForward(square, 100, 10), 2,
                        Greeks.secondCentral(square, 100, 10), 2)
                .forEach((greek, multiple) -> assertMean(multiple * curvature, greek.control(PricePath::last, 100)));
    }

    @Test
    void greeksCombineWithVarianceReduction() {
        TimeGrid dates = TimeGrid.uniform(2, 4);
        for (MonteCarlo<Payoff> delta : List.of(
                Greeks.central(spot -> MonteCarlo.of(STOCK.withSpot(spot), dates, CALL), 100, 0.01),
                Greeks.pathwiseDelta(STOCK, dates, CALL_DERIVATIVE),
                Greeks.likelihoodRatioDelta(STOCK, dates, CALL))) {
            MonteCarlo<Payoff> reduced =
                    delta.bridge().shift(0.5).stratify(20).antithetic().control(PricePath::last, 100);
            assertMean(EXACT.delta(), reduced);
            assertTrue(reduced.run(20_000).variance() < delta.run(20_000).variance());
            assertMean(EXACT.delta(), delta.bridge().sobol().randomised(32));
        }
    }

    @Test
    void likelihoodRatiosTakeJumpsEvenJustBesideTheSpot() {
        assertMean(
                slope(spot -> Analytic.digitalCall(STOCK.withSpot(spot), 2, 100, 1), 100),
                Greeks.likelihoodRatioDelta(STOCK, EXPIRY, Payoffs.digitalCall(100, 1)));
        // With one date, a barrier below the strike never matters.
        Payoff knockOut = Payoffs.barrier(Barrier.DOWN_AND_OUT, 99.5, CALL, Monitoring.ON_DATES);
        assertMean(EXACT.delta(), Greeks.likelihoodRatioDelta(STOCK, EXPIRY, knockOut));
    }

    @Test
    void payoffsThatSeeTodaysPriceAreRefused() {
        for (Payoff payoff : List.<Payoff>of(
                Payoffs.asianCall(100),
                Payoffs.asianCall(2000),
                Payoffs.cliquet(),
                Payoffs.lookbackCall(Monitoring.ON_DATES),
                Payoffs.barrier(Barrier.DOWN_AND_OUT, 90, CALL, Monitoring.SURVIVAL_PRODUCT),
                path -> path.last() > path.at(0) ? 1 : 0)) {
            refused(() -> Greeks.likelihoodRatioDelta(STOCK, UNEVEN.includingStart(), payoff), "today's price");
            refused(() -> Greeks.likelihoodRatioGamma(STOCK, UNEVEN.includingStart(), payoff), "today's price");
        }
    }

    @Test
    void payoffsThatSeeTheVolatilityOrTheDrawsAreRefused() {
        for (Payoff payoff : List.of(
                Payoffs.lookbackPut(Monitoring.SAMPLED_EXTREME),
                Payoffs.barrier(Barrier.DOWN_AND_OUT, 90, CALL, Monitoring.SURVIVAL_PRODUCT))) {
            refused(() -> Greeks.likelihoodRatioVega(STOCK, UNEVEN, payoff), "volatility");
        }
        refused(() -> Greeks.likelihoodRatioDelta(STOCK, UNEVEN, path -> path.normal(0)), "draws");
        refused(() -> Greeks.likelihoodRatioVega(STOCK, UNEVEN, path -> path.normal(1)), "draws");
    }

    @Test
    void badArgumentsAreNamed() {
        refused(() -> Greeks.forward(BY_SPOT, 100, 0), "bump must be positive, but was 0.0");
        refused(() -> Greeks.backward(BY_SPOT, Double.NaN, 1), "x must be a finite number");
        refused(() -> Greeks.central(BY_SPOT, 100, 1e-20), "1.0E-20 is too small");
        refused(() -> Greeks.likelihoodRatioDelta(STOCK.withVolatility(0), EXPIRY, CALL), "volatility 0");
        refused(() -> Greeks.likelihoodRatioVega(STOCK, EXPIRY, null), "payoff must be given");
    }

    private static void assertTangent(TimeGrid grid, Payoff summary, ToDoubleFunction<Tangent> derivative) {
        ToDoubleBiFunction<PricePath, Tangent> chain = (path, tangent) -> derivative.applyAsDouble(tangent);
        for (double[] z : new double[][] {{1, -2, 0.5, 1.5}, {0.4, 1, 1, 0.2}, {-1, -0.3, 0.1, -0.6}}) {
            assertEquals(
                    slope(
                            spot -> MonteCarlo.of(ON_CURVE.withSpot(spot), grid, summary)
                                    .valueAt(z),
                            90),
                    Greeks.pathwiseDelta(ON_CURVE, grid, chain).valueAt(z),
                    1e-8);
            assertEquals(
                    slope(
                            sigma -> MonteCarlo.of(ON_CURVE.withVolatility(sigma), grid, summary)
                                    .valueAt(z),
                            0.35),
                    Greeks.pathwiseVega(ON_CURVE, grid, chain).valueAt(z),
                    1e-5);
        }
    }

    private static double slope(DoubleUnaryOperator f, double x) {
        return (f.applyAsDouble(x + 1e-4) - f.applyAsDouble(x - 1e-4)) / 2e-4;
    }

    private static void assertMean(double exact, MonteCarlo<Payoff> greek) {
        Estimate estimate = greek.run(SAMPLES);
        assertEquals(exact, estimate.value(), 4.5 * estimate.standardError());
        assertTrue(estimate.standardError() < 0.05 * Math.abs(exact), "too noisy to show anything: " + estimate);
    }
}
