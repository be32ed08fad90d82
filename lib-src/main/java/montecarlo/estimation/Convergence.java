package montecarlo.estimation;

import java.util.List;
import montecarlo.internal.Require;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Fits the order γ in |error| ≈ C xᵞ, where x is a step size or a sample size. */
public final class Convergence {
    private Convergence() {}

    /** The least-squares slope of log |error| against log x. */
    public static double order(double[] x, double[] errors) {
        return fit(x, errors).getSlope();
    }

    /**
     * The same slope, with the standard error that the errors' own give it by the delta method. That takes them to be
     * independent and well clear of zero, and does not cover any curvature of the plot.
     */
    public static Estimate order(double[] x, List<Estimate> errors) {
        SimpleRegression fit =
                fit(x, errors.stream().mapToDouble(Estimate::value).toArray());
        double centre = 0;
        for (double each : x) {
            centre += StrictMath.log(each) / x.length;
        }
        double variance = 0;
        boolean clearOfZero = true;
        for (int i = 0; i < x.length; i++) {
            double relative =
                    errors.get(i).standardError() / Math.abs(errors.get(i).value());
            Require.that(
                    errors.get(i).hasStandardError(), "error %d has no standard error: pass the values as an array", i);
            double effect = (StrictMath.log(x[i]) - centre) / fit.getXSumSquares() * relative;
            variance += effect * effect;
            clearOfZero &= relative < 0.5;
        }
        Estimate slope = Estimate.of(
                fit.getSlope(),
                Math.sqrt(variance),
                errors.stream().mapToLong(Estimate::samples).sum());
        return clearOfZero
                ? slope
                : slope.warning("the error bar is unreliable: a fitted point is within two standard errors of 0");
    }

    private static SimpleRegression fit(double[] x, double[] errors) {
        Require.that(x.length == errors.length, "there are %d values of x but %d errors", x.length, errors.length);
        SimpleRegression fit = new SimpleRegression();
        for (int i = 0; i < x.length; i++) {
            fit.addData(
                    StrictMath.log(Require.positive("x[" + i + "]", x[i])),
                    StrictMath.log(Require.positive("|errors[" + i + "]|", Math.abs(errors[i]))));
        }
        Require.that(fit.getXSumSquares() > 0, "an order needs at least two different values of x");
        return fit;
    }
}
