package montecarlo.finance;

/** A way to turn independent standard normals into paths of one or more assets. Implementations are immutable. */
public interface Model {
    /** The number of series in a path: prices first, then any other state variables. */
    default int assets() {
        return 1;
    }

    /** The number of normals that one step takes. */
    default int factors() {
        return 1;
    }

    /** The curve on which payoffs are discounted. */
    Curve curve();

    /** A stepper for the grid. Each thread asks for its own, so a stepper may keep arrays to work in. */
    Stepper on(TimeGrid grid);

    /** How an asset moves between two dates, which continuous barriers and extremes need to know. */
    default Bridge bridge(int asset) {
        throw new IllegalArgumentException(getClass().getSimpleName() + " does not say how a path moves between dates,"
                + " so it has no survival probability or sampled extreme; use minimum() or maximum() on a fine grid");
    }

    /** Simulates a block of paths at once, so that its inner loops run along arrays. */
    @FunctionalInterface
    interface Stepper {
        /**
         * Fills the first {@code count} paths.
         *
         * @param normals the draws by [factor][step][path], to be left unchanged
         * @param values the result by [asset][date][path], date 0 included
         * @param count the number of paths
         */
        void simulate(double[][][] normals, double[][][] values, int count);
    }

    /**
     * Between two dates the asset, or its logarithm, is taken to be a Brownian bridge.
     *
     * @param logarithmic whether it is the logarithm
     * @param volatility the bridge's volatility, from the time and the asset's value at the first of the dates
     */
    record Bridge(boolean logarithmic, Coefficient volatility) {}
}
