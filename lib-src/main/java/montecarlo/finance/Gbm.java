package montecarlo.finance;

import java.util.Arrays;
import montecarlo.internal.Require;

/**
 * Geometric Brownian motion dS = μS dt + σS dW, sampled exactly on any grid: log S moves by (μ − σ²/2)h + σ√h Z in a
 * step of length h (Hulley, Lotter and McWalter, equations 2.8 and 3.3).
 */
public final class Gbm implements Model {
    private final double spot;
    private final Curve curve;

    /** The growth above the curve's rate, before dividends and after them. */
    private final double drift;

    private final double excessDrift;
    private final double volatility;

    private Gbm(double spot, Curve curve, double drift, double excessDrift, double volatility) {
        this.spot = Require.positive("spot", spot);
        this.curve = Require.present("curve", curve);
        this.drift = drift;
        this.excessDrift = excessDrift;
        this.volatility = Require.nonNegative("volatility", volatility);
    }

    /** A stock for pricing: it grows, and payoffs are discounted, at the rate. */
    public static Gbm riskNeutral(double spot, double rate, double volatility) {
        return riskNeutral(spot, Curve.flat(rate), volatility);
    }

    /** A stock for pricing: it grows, and payoffs are discounted, along the curve. */
    public static Gbm riskNeutral(double spot, Curve curve, double volatility) {
        return new Gbm(spot, curve, 0, 0, volatility);
    }

    /** A stock in the real world: it grows at the drift, and nothing is discounted. */
    public static Gbm withDrift(double spot, double drift, double volatility) {
        return new Gbm(spot, Curve.flat(0), Require.finite("drift", drift), drift, volatility);
    }

    /** This stock from another price today. */
    public Gbm withSpot(double newSpot) {
        return new Gbm(newSpot, curve, drift, excessDrift, volatility);
    }

    /** This stock with another volatility. */
    public Gbm withVolatility(double newVolatility) {
        return new Gbm(spot, curve, drift, excessDrift, newVolatility);
    }

    /** This stock with its growth lowered by a continuous dividend yield, or by a currency's own interest rate. */
    public Gbm withDividendYield(double dividendYield) {
        return new Gbm(spot, curve, drift, drift - Require.finite("dividendYield", dividendYield), volatility);
    }

    /** Today's price S₀. */
    public double spot() {
        return spot;
    }

    /** The volatility σ. */
    public double volatility() {
        return volatility;
    }

    /** The curve's rate less the stock's drift. */
    public double dividendYield() {
        return 0 - excessDrift;
    }

    @Override
    public Curve curve() {
        return curve;
    }

    /** The mean of S at the time. */
    public double forward(double time) {
        return spot * StrictMath.exp(logGrowth(time));
    }

    /** The Euler scheme on S itself: a step multiplies it by 1 + μh + σ√h Z. */
    public Model euler() {
        return new GbmScheme(this, false);
    }

    /** Milstein's scheme on S itself: Euler's factor plus ½σ²h(Z² − 1). */
    public Model milstein() {
        return new GbmScheme(this, true);
    }

    double logGrowth(double time) {
        return curve.integral(time) + excessDrift * time;
    }

    /** The integral of μ over each step. */
    double[] growthBySteps(TimeGrid grid) {
        double[] growth = new double[grid.steps()];
        Arrays.setAll(growth, i -> logGrowth(grid.time(i + 1)) - logGrowth(grid.time(i)));
        return growth;
    }

    /** σ√h for each step. */
    double[] deviationBySteps(TimeGrid grid) {
        double[] deviation = new double[grid.steps()];
        Arrays.setAll(deviation, i -> volatility * Math.sqrt(grid.step(i)));
        return deviation;
    }

    @Override
    public Stepper on(TimeGrid grid) {
        return new GbmStepper(spot, growthBySteps(grid), deviationBySteps(grid));
    }

    @Override
    public Bridge bridge(int asset) {
        return new Bridge(true, (t, x) -> volatility);
    }

    @Override
    public String toString() {
        return "geometric Brownian motion from " + spot + ", volatility " + volatility + ", " + curve
                + (excessDrift == 0 ? "" : ", drift above that " + excessDrift);
    }
}
