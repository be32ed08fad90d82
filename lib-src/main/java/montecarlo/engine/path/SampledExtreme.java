package montecarlo.engine.path;

import static montecarlo.internal.Kernels.BLOCK;

import java.util.Arrays;
import montecarlo.internal.KernelChoice;
import montecarlo.internal.LogStepper;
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
    /** Distances are cut by this share of the extreme, and logarithms by this much more, so that rounding cannot rule out a step that matters. */
    private static final double MARGIN = 1e-6;

    private final PathBlock block;
    private final BridgeWalk walk;
    private final ExtremeDraws.Supply supply;
    private final int side;

    private final double[] toBeat = new double[BLOCK];
    private final double[][] distances = new double[2][BLOCK];
    private final double[] scratch = new double[BLOCK];
    private final int[] paths = new int[2 * BLOCK];
    private final int[] found = new int[BLOCK];
    private final double[] starts = new double[2 * BLOCK];
    private final double[] ends = new double[2 * BLOCK];
    private final double[] variances = new double[2 * BLOCK];
    private final double[] uniforms = new double[2 * BLOCK];
    private final double[] reaches = new double[2 * BLOCK];
    private int collected;

    /** How many of the steps collected start today. */
    private int fromToday;

    SampledExtreme(PathBlock block, int asset, double[][] rows, int side) {
        this.block = block;
        this.side = side;
        walk = new BridgeWalk(block, asset, rows);
        supply = block.extremeDraws.supply(asset, side > 0);
        if (walk.isPinned()) {
            block.readDates();
        }
    }

    /** From the extreme of each path's rows. */
    void draw(double[] onDates, double[] out) {
        boolean takeLogarithms = walk.logarithmic && block.lastOfLogarithms == null;
        System.arraycopy(onDates, 0, toBeat, 0, BLOCK);
        if (takeLogarithms) {
            Elementary.log(onDates, toBeat, block.count);
        }
        double least = walk.logarithmic ? 1 : 0;
        for (int p = 0; p < BLOCK; p++) {
            toBeat[p] -= side * MARGIN * (Math.abs(toBeat[p]) + least);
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
            fromToday = step == 0 ? collected : fromToday;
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

    /** A distance is 0 beyond the extreme. */
    private void measure(double[] row, double[] out, int count) {
        double half = 0.5 * side;
        for (int p = 0; p < count; p++) {
            double gap = half * (toBeat[p] - row[p]);
            out[p] = gap + Math.abs(gap);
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
        int count = collected;
        if (block.lastOfLogarithms != null) {
            throughValues(starts, fromToday);
            throughValues(ends, 0);
        }
        Elementary.log(uniforms, reaches, count);
        for (int j = 0; j < count; j++) {
            double rise = ends[j] - starts[j];
            reaches[j] = Math.sqrt(rise * rise - 2 * variances[j] * reaches[j]);
        }
        for (int j = 0; j < count; j++) {
            twice[paths[j]] = Math.max(twice[paths[j]], side * (starts[j] + ends[j]) + reaches[j]);
        }
        collected = 0;
        fromToday = 0;
    }

    /** A level is the logarithm of a value, which may differ in its last bit from the walk behind that value. */
    private void throughValues(double[] walked, int today) {
        Elementary.exp(walked, reaches, collected);
        Arrays.fill(reaches, 0, today, ((LogStepper) block.stepper).spot());
        Elementary.log(reaches, walked, collected);
    }
}
