package montecarlo.finance;

import java.util.Arrays;
import montecarlo.internal.Require;

/**
 * How a vector of independent normals becomes a Brownian path. All give paths with the same law. They differ in how
 * much the first draws decide, which matters to strata, shifts and point sets.
 */
public enum Construction {
    /** Draw k moves the path over step k. */
    INCREMENTS,
    /**
     * The first draw sets the end point. Later ones fill in the date nearest the middle of each gap, widest level
     * first (Hulley, Lotter and McWalter, §2.4.1).
     */
    BRIDGE,
    /** Draw k weights the k-th eigenvector of the path's covariance matrix min(tᵢ, tⱼ), largest eigenvalue first. */
    PRINCIPAL_COMPONENTS;

    /** The values W₀ = 0, W₁, …, W_N that this construction makes from N normals. */
    public double[] brownianPath(TimeGrid grid, double... normals) {
        int steps = grid.steps();
        Require.that(
                Require.finite("normals", normals).length == steps,
                "a grid of %d steps takes as many normals, but got %d",
                steps,
                normals.length);
        double[][] draws =
                Arrays.stream(normals).mapToObj(z -> new double[] {z}).toArray(double[][]::new);
        double[][] increments = new double[steps][1];
        on(grid).toIncrements(draws, increments, 1);
        double[] path = new double[steps + 1];
        for (int i = 0; i < steps; i++) {
            path[i + 1] = path[i] + Math.sqrt(grid.step(i)) * increments[i][0];
        }
        return path;
    }

    /** This construction for one grid, to be shared between threads. */
    public Rotation on(TimeGrid grid) {
        return switch (this) {
            case INCREMENTS ->
                (draws, increments, count) -> {
                    for (int i = 0; i < draws.length; i++) {
                        System.arraycopy(draws[i], 0, increments[i], 0, count);
                    }
                };
            case BRIDGE -> new BridgeRotation(grid);
            case PRINCIPAL_COMPONENTS -> PrincipalRotation.of(grid);
        };
    }

    /** Every construction is an orthogonal map from draws to the standardised increments ΔW/√h. */
    @FunctionalInterface
    public interface Rotation {
        /** Maps {@code draws[k][path]} to {@code increments[step][path]} for the first {@code count} paths. */
        void toIncrements(double[][] draws, double[][] increments, int count);
    }
}
