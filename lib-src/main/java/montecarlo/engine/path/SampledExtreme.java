package montecarlo.engine.path;

import static montecarlo.internal.Kernels.BLOCK;

import java.util.Arrays;
import montecarlo.internal.KernelChoice;
import montecarlo.internal.Rows;
import montecarlo.numerics.Elementary;

/**
 * Draws the continuous maximum (side 1) or minimum (side −1) of each of a block's paths.
 *
 * <p>Few steps can hold it. One that starts and ends at distances a and b from the extreme on the dates gets beyond that
 * only if U &lt; exp(−2t), where t = ab/(variance). So any step with U(1 + t)² &gt; 1 is passed over, which takes no
 * logarithm or root. The rest are collected and worked out a row at a time.
 */
final class SampledExtreme {
    /** Distances are cut by this share of the extreme, so that rounding cannot rule out a step that matters. */
    private static final double MARGIN = 1e-6;

    private final PathBlock block;
    private final BridgeWalk walk;
    private final ExtremeDraws.Supply supply;
    private final int side;

    /** Whether the walk shows values, of which the levels are the logarithms. */
    private final boolean seesValues;

    private final double[] toBeat = new double[BLOCK];
    private final double[][] distances = new double[2][BLOCK];
    private final double[] scratch = new double[BLOCK];
    private final int[] paths = new int[2 * BLOCK];
    private final int[] found = new int[BLOCK];
    private final double[] starts = new double[2 * BLOCK];
    private final double[] ends = new double[2 * BLOCK];
    private final double[] variances = new double[2 * BLOCK];
    private final double[] uniforms = new double[2 * BLOCK];
    private final double[][] logs = new double[3][2 * BLOCK];
    private int collected;

    SampledExtreme(PathBlock block, int asset, double[][] rows, int side) {
        this.block = block;
        this.side = side;
        walk = new BridgeWalk(block, asset, rows);
        supply = block.extremeDraws.supply(asset, side > 0);
        seesValues = walk.logarithmic && !walk.isPinned();
    }

    /** From each path's extreme on the dates. */
    void draw(double[] onDates, double[] out) {
        boolean takeLogarithms = walk.logarithmic && !seesValues;
        System.arraycopy(onDates, 0, toBeat, 0, BLOCK);
        if (takeLogarithms) {
            Elementary.log(onDates, toBeat, block.count);
        }
        for (int p = 0; p < BLOCK; p++) {
            toBeat[p] -= side * MARGIN * Math.abs(toBeat[p]);
        }
        double[][] draws = supply.rows();
        collected = 0;
        Arrays.fill(out, Double.NEGATIVE_INFINITY);
        walk.walk(null, block.count, takeLogarithms, (step, from, to, stepVariances, count) -> {
            if (step == 0) {
                measure(from, distances[1], count);
            }
            measure(to, distances[step % 2], count);
            compare(distances[0], distances[1], stepVariances, draws[step], scratch, count);
            collect(
                    KernelChoice.LIST.on(count).listNotPositive(scratch, count, found),
                    from,
                    to,
                    stepVariances,
                    draws[step]);
            if (collected >= BLOCK) {
                keepFarthest(out);
            }
        });
        keepFarthest(out);
        Rows.affine(0, 0.5 * side, out, out, block.count);
        if (walk.logarithmic) {
            Elementary.exp(out, out, block.count);
        }
    }

    /** A distance is 0 beyond the extreme. Between logarithms, |log(x/m)| ≥ 2|x − m|/(x + m) stands in for it. */
    private void measure(double[] row, double[] out, int count) {
        double factor = seesValues ? side : 0.5 * side;
        if (seesValues) {
            for (int p = 0; p < count; p++) {
                double gap = factor * (toBeat[p] - row[p]);
                out[p] = (gap + Math.abs(gap)) / (toBeat[p] + row[p]);
            }
        } else {
            for (int p = 0; p < count; p++) {
                double gap = factor * (toBeat[p] - row[p]);
                out[p] = gap + Math.abs(gap);
            }
        }
    }

    /** Positive for the steps that cannot matter. */
    private static void compare(double[] a, double[] b, double[] variances, double[] u, double[] out, int count) {
        for (int p = 0; p < count; p++) {
            double root = variances[p] + a[p] * b[p];
            out[p] = u[p] * root * root - variances[p] * variances[p];
        }
    }

    private void collect(int count, double[] from, double[] to, double[] stepVariances, double[] draws) {
        int first = collected;
        for (int j = 0; j < count; j++) {
            int p = found[j];
            paths[first + j] = p;
            starts[first + j] = from[p];
            ends[first + j] = to[p];
            variances[first + j] = stepVariances[p];
            uniforms[first + j] = draws[p];
        }
        collected += count;
    }

    /** Twice a step's extreme is the sum of its ends ± √(rise² − 2b²h log U). */
    private void keepFarthest(double[] twice) {
        double[] from = seesValues ? logarithms(starts, logs[0]) : starts;
        double[] to = seesValues ? logarithms(ends, logs[1]) : ends;
        double[] reaches = logarithms(uniforms, logs[2]);
        int count = collected;
        for (int j = 0; j < count; j++) {
            double rise = to[j] - from[j];
            reaches[j] = Math.sqrt(rise * rise - 2 * variances[j] * reaches[j]);
        }
        for (int j = 0; j < count; j++) {
            twice[paths[j]] = Math.max(twice[paths[j]], side * (from[j] + to[j]) + reaches[j]);
        }
        collected = 0;
    }

    private double[] logarithms(double[] row, double[] out) {
        Elementary.log(row, out, collected);
        return out;
    }
}
