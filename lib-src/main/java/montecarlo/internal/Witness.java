package montecarlo.internal;

/** What the engine's paths offer the library's own payoffs, beyond what a path shows to anyone. */
public interface Witness {
    /** For a path that the engine did not make. */
    Witness NONE = new Witness() {};

    /** The witness of a path. */
    static Witness of(Object path) {
        return path instanceof Witness witness ? witness : NONE;
    }

    /** Adds a warning to the estimate that is being made. */
    default void warn(String warning) {}

    /** A count that rises whenever a payoff carries a payment forward to maturity. */
    default int earlyPayments() {
        return 0;
    }

    /** Σ wₖ × the last value of asset k, if each series is a price with a weight and the whole block is summed; otherwise NaN. */
    default double basket(double[] weights) {
        return Double.NaN;
    }

    /** How many of the path's series are prices. The rest are state, such as a variance. */
    default int prices() {
        return Integer.MAX_VALUE;
    }
}
