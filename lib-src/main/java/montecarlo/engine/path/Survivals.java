package montecarlo.engine.path;

import static montecarlo.internal.Kernels.BLOCK;

import java.util.Arrays;
import montecarlo.internal.Require;
import montecarlo.numerics.Elementary;

/** The probabilities that one asset's paths stay clear of barriers, worked out for the whole block when a payoff first asks. */
final class Survivals {
    /** One less the crossing probability exp(−38) rounds to 1, and a lower exponent would only be slower. */
    private static final double FAR = -38;

    /** A payoff that names more barriers than this probably gives each path its own. */
    private static final int BARRIERS_KEPT = 4;

    private final PathBlock block;
    private final BridgeWalk walk;
    private final double[] barriers = new double[BARRIERS_KEPT];
    private final int[] sides = new int[BARRIERS_KEPT];
    private final double[][] survivals = new double[BARRIERS_KEPT + 1][BLOCK];
    private final int[] paths = new int[BLOCK + 8];
    private final double[] products = new double[BLOCK];
    private final double[] exponents = new double[BLOCK];
    private final double[] scratch = new double[BLOCK];
    private int barriersReady;

    Survivals(PathBlock block, int asset, double[][] rows) {
        this.block = block;
        walk = new BridgeWalk(block, asset, rows);
    }

    void forget() {
        barriersReady = 0;
    }

    /**
     * The probability that the path under the cursor stays above the barrier (side 1) or below it (side −1).
     *
     * @param nearest each path's nearest approach to that side on the dates
     */
    double survival(double barrier, int side, double[] nearest) {
        for (int k = 0; k < barriersReady; k++) {
            if (barriers[k] == barrier && sides[k] == side) {
                return survivals[k][block.lane];
            }
        }
        Require.finite("barrier", barrier);
        double[] out = survivals[barriersReady];
        if (barriersReady < BARRIERS_KEPT) {
            barriers[barriersReady] = barrier;
            sides[barriersReady++] = side;
            survive(barrier, side, nearest, 0, block.count, out);
        } else {
            survive(barrier, side, nearest, block.lane, block.lane + 1, out);
        }
        return out[block.lane];
    }

    /** Only the paths that are clear of the barrier on every date can matter. */
    private void survive(double barrier, int side, double[] nearest, int from, int to, double[] out) {
        int clear = 0;
        for (int p = from; p < to; p++) {
            paths[clear] = p;
            clear += side * (nearest[p] - barrier) > 0 ? 1 : 0;
        }
        Arrays.fill(out, from, to, 0);
        Arrays.fill(products, 1);
        if (clear > 0 && !(walk.logarithmic && barrier <= 0)) {
            // Whole vectors leave no slow scalar remainder.
            int padded = clear == 1 ? 1 : (clear + 7) & -8;
            Arrays.fill(paths, clear, padded, paths[0]);
            double level = walk.logarithmic ? Elementary.log(barrier) : barrier;
            walk.walk(paths, padded, walk.logarithmic, (step, start, end, variances, count) -> {
                crossingExponents(level, start, end, variances, count);
                Elementary.exp(exponents, scratch, count);
                multiplyByComplements(count);
            });
        }
        for (int p = 0; p < clear; p++) {
            out[paths[p]] = products[p];
        }
    }

    private void crossingExponents(double level, double[] from, double[] to, double[] variances, int count) {
        for (int p = 0; p < count; p++) {
            double product = (from[p] - level) * (to[p] - level);
            // Twice the product, or 0 where a logarithm has rounded to the wrong side of the level.
            exponents[p] = Math.max(-(product + Math.abs(product)) / variances[p], FAR);
        }
    }

    private void multiplyByComplements(int count) {
        for (int p = 0; p < count; p++) {
            products[p] *= 1 - scratch[p];
        }
    }
}
