package montecarlo.estimation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import montecarlo.internal.Require;
import montecarlo.numerics.Moments;
import montecarlo.numerics.Normal;
import org.apache.commons.math3.distribution.TDistribution;

/** The result of a simulation: a value, how far to trust it, and what it cost. */
public final class Estimate {
    /** With fewer samples than this behind the variance, the variance is itself a guess. */
    private static final double FEWEST_EFFECTIVE_SAMPLES = 10;

    /** Up to here a small sample looks normal, and Student's t allows for its size. */
    private static final double MILD_KURTOSIS = 4.5;

    private static final double NORMAL_DEGREES_OF_FREEDOM = 1e6;
    private static final int DIGITS_OF_A_DOUBLE = 15;

    private final double value;
    private final double standardError;
    private final long samples;
    private final double degreesOfFreedom;
    private final double seconds;
    private final List<String> warnings;

    Estimate(
            double value,
            double standardError,
            long samples,
            double degreesOfFreedom,
            double seconds,
            List<String> warnings) {
        this.value = value;
        this.standardError = standardError;
        this.samples = samples;
        this.degreesOfFreedom = degreesOfFreedom;
        this.seconds = seconds;
        this.warnings = List.copyOf(warnings);
    }

    /** The mean of independent samples, with standard error s/√n. */
    public static Estimate of(double[] samples) {
        return of(Moments.of(samples));
    }

    /** The mean of the independent samples that the moments summarise, with standard error s/√n. */
    public static Estimate of(Moments moments) {
        long n = Require.atLeast("the number of samples", moments.count(), 1);
        return new Estimate(
                moments.mean(), moments.standardError(), n, n - 1, Double.NaN, doubts(n, moments.effectiveCount()));
    }

    /** An estimate worked out elsewhere, whose error is taken to be normal. */
    public static Estimate of(double value, double standardError, long samples) {
        return new Estimate(
                Require.finite("value", value),
                Require.nonNegative("standardError", standardError),
                Require.atLeast("samples", samples, 1),
                Double.POSITIVE_INFINITY,
                Double.NaN,
                List.of());
    }

    static List<String> doubts(long count, double effectiveCount) {
        if (count < 2) {
            return List.of("one sample gives no error bar");
        }
        if (effectiveCount == 0) {
            return List.of("the samples did not vary: either the value is exact or a rare event was missed");
        }
        boolean heavyTailed = count > MILD_KURTOSIS * effectiveCount;
        if (effectiveCount < FEWEST_EFFECTIVE_SAMPLES && (heavyTailed || count < FEWEST_EFFECTIVE_SAMPLES)) {
            return List.of("the error bar is unreliable: it rests on only about " + Math.round(effectiveCount)
                    + " of the samples");
        }
        return List.of();
    }

    /** The estimated value. */
    public double value() {
        return value;
    }

    /** The estimated standard deviation of {@link #value()}; NaN for plain quasi-Monte Carlo or one sample. */
    public double standardError() {
        return standardError;
    }

    /** False for plain quasi-Monte Carlo and for a single sample. */
    public boolean hasStandardError() {
        return !Double.isNaN(standardError);
    }

    /** The number of evaluations averaged. An antithetic pair counts as two; a pilot run is not counted. */
    public long samples() {
        return samples;
    }

    /** The degrees of freedom behind the standard error, which set the width of the t interval. */
    public double degreesOfFreedom() {
        return degreesOfFreedom;
    }

    /** The time the run took, any pilot included; NaN if the library did not run it. */
    public double seconds() {
        return seconds;
    }

    /** Reasons not to take the error bar at face value; usually none. */
    public List<String> warnings() {
        return warnings;
    }

    /** n × (standard error)²: the variance per evaluation, by which methods compare at equal sample counts. */
    public double variance() {
        return samples * standardError * standardError;
    }

    /** The 95% confidence interval. */
    public Interval interval() {
        return interval(0.95);
    }

    /** The confidence interval value ± t × standard error, with Student's t for the given level. */
    public Interval interval(double level) {
        Require.that(level > 0 && level < 1, "level must lie strictly between 0 and 1, but was %s", level);
        if (!hasStandardError()) {
            throw new IllegalStateException("this estimate has no interval: " + String.join("; ", warnings));
        }
        double upperTail = (1 + level) / 2;
        double multiple = degreesOfFreedom > NORMAL_DEGREES_OF_FREEDOM
                ? Normal.quantile(upperTail)
                : new TDistribution(null, degreesOfFreedom).inverseCumulativeProbability(upperTail);
        return new Interval(value - multiple * standardError, value + multiple * standardError);
    }

    /** The estimate of a constant multiple. */
    public Estimate times(double factor) {
        Require.finite("factor", factor);
        return with(value * factor, standardError * Math.abs(factor));
    }

    /** The estimate less a known number, such as the exact value. */
    public Estimate minus(double constant) {
        return with(value - Require.finite("constant", constant), standardError);
    }

    /** The square root, with the delta method's standard error se / (2√value). */
    public Estimate sqrt() {
        double root = Math.sqrt(Require.nonNegative("the value under the root", value));
        return with(root, standardError == 0 ? 0 : standardError / (2 * root));
    }

    /** The sum of this and an <em>independent</em> estimate: their variances add. */
    public Estimate plusIndependent(Estimate other) {
        double error = StrictMath.hypot(standardError, other.standardError);
        double share = error > 0 ? (standardError / error) * (standardError / error) : 0.5;
        // Welch and Satterthwaite's degrees of freedom for a sum of variances.
        double freedom = 1 / (share * share / degreesOfFreedom + (1 - share) * (1 - share) / other.degreesOfFreedom);
        List<String> both = new ArrayList<>(warnings);
        other.warnings.stream().filter(warning -> !both.contains(warning)).forEach(both::add);
        return new Estimate(
                value + other.value, error, samples + other.samples, freedom, seconds + other.seconds, both);
    }

    /** The difference between this and an <em>independent</em> estimate: their variances add. */
    public Estimate minusIndependent(Estimate other) {
        return plusIndependent(other.times(-1));
    }

    Estimate timed(double elapsedSeconds) {
        return new Estimate(value, standardError, samples, degreesOfFreedom, elapsedSeconds, warnings);
    }

    Estimate warning(String warning) {
        List<String> more = new ArrayList<>(warnings);
        more.add(warning);
        return new Estimate(value, standardError, samples, degreesOfFreedom, seconds, more);
    }

    private Estimate with(double newValue, double newError) {
        return new Estimate(newValue, newError, samples, degreesOfFreedom, seconds, warnings);
    }

    /** A number rounded at the second significant digit of this estimate's standard error. */
    public String format(double number) {
        if (!(standardError > 0) || !Double.isFinite(number)) {
            return String.format(Locale.ROOT, "%.7g", number);
        }
        int decimals = 1 - (int) Math.floor(StrictMath.log10(standardError));
        BigDecimal rounded = BigDecimal.valueOf(number).setScale(decimals, RoundingMode.HALF_EVEN);
        if (rounded.precision() > DIGITS_OF_A_DOUBLE) {
            return String.format(Locale.ROOT, "%." + DIGITS_OF_A_DOUBLE + "g", number);
        }
        if (Math.abs(decimals) <= 8 || Math.abs(number) >= 1e-3 && decimals > 0) {
            return rounded.toPlainString();
        }
        return rounded.signum() == 0
                ? "0"
                : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded);
    }

    /** For example {@code 24.51 ± 0.16 (95% interval 24.20 to 24.82; 50,000 samples)}, then any warnings. */
    @Override
    public String toString() {
        String count = String.format(Locale.ROOT, "%,d %s", samples, samples == 1 ? "sample" : "samples");
        String notes = warnings.isEmpty() ? "" : "; " + String.join("; ", warnings);
        if (!(standardError > 0)) {
            return format(value) + " (" + count + notes + ")";
        }
        Interval interval = interval();
        return format(value) + " ± " + format(standardError) + " (95% interval " + format(interval.low()) + " to "
                + format(interval.high()) + "; " + count + notes + ")";
    }
}
