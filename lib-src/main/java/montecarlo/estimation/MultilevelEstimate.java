package montecarlo.estimation;

import java.util.List;
import java.util.Locale;

/** The result of a {@link Multilevel} run, with its two errors kept apart: sampling error and bias. */
public final class MultilevelEstimate {
    private final Estimate finest;
    private final double bias;
    private final boolean reached;
    private final List<Multilevel.Level> levels;

    MultilevelEstimate(Estimate finest, double bias, boolean reached, List<Multilevel.Level> levels) {
        this.finest = finest;
        this.bias = bias;
        this.reached = reached;
        this.levels = List.copyOf(levels);
    }

    /** The estimated price: the sum of the levels' corrections. */
    public double value() {
        return finest.value();
    }

    /** The estimated standard deviation of {@link #value()}. It does not include the bias. */
    public double standardError() {
        return finest.standardError();
    }

    /** The size of the bias left at the finest level, extrapolated from the corrections: an estimate, not a bound. */
    public double bias() {
        return bias;
    }

    /** The estimated root mean square error, √(standard error² + bias²). */
    public double rootMeanSquareError() {
        return StrictMath.hypot(standardError(), bias);
    }

    /** Whether {@link #rootMeanSquareError()} is within the accuracy asked for. If not, a warning says why. */
    public boolean reached() {
        return reached;
    }

    /** The 95% confidence interval for the true price. */
    public Interval interval() {
        return interval(0.95);
    }

    /**
     * The sampling interval, widened on both sides by twice the bias, since that is itself only extrapolated. It tends
     * to cover more often than the level says.
     */
    public Interval interval(double level) {
        Interval sampling = finest.interval(level);
        return new Interval(sampling.low() - 2 * bias, sampling.high() + 2 * bias);
    }

    /** The same value as an estimate of the finest level's price, so its interval leaves out the bias. */
    public Estimate atFinestLevel() {
        return finest;
    }

    /** The levels used, from level 0. */
    public List<Multilevel.Level> levels() {
        return levels;
    }

    /** The time steps taken in all, fine and coarse. No sample is discarded. */
    public long cost() {
        return levels.stream().mapToLong(Multilevel.Level::cost).sum();
    }

    /** Reasons not to take the result at face value; usually none. */
    public List<String> warnings() {
        return finest.warnings();
    }

    /** For example {@code 17.958 ± 0.017, bias about 0.008 (95% interval 17.909 to 18.007; levels 0 to 7; …)}. */
    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s%s, bias about %s (95%% interval %s to %s; levels 0 to %d; %,d steps%s)",
                finest.format(value()),
                standardError() > 0 ? " ± " + finest.format(standardError()) : "",
                finest.format(bias),
                finest.format(interval().low()),
                finest.format(interval().high()),
                levels.size() - 1,
                cost(),
                warnings().isEmpty() ? "" : "; " + String.join("; ", warnings()));
    }
}
