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

    /**
     * (Σ wₖ × the last value of asset k − strike)⁺ on every path of the block, or null if that is not known. The array of
     * weights identifies the payoff, so it must always come with the same strike.
     */
    default double[] basketCalls(double[] weights, double strike) {
        return null;
    }

    /** The path's place in its block. */
    default int place() {
        return 0;
    }

    /** How many of the path's series are prices. The rest are state, such as a variance. */
    default int prices() {
        return Integer.MAX_VALUE;
    }
}
