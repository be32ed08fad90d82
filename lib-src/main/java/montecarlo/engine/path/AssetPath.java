package montecarlo.engine.path;

import java.util.Arrays;
import montecarlo.finance.PricePath;
import montecarlo.internal.Rows;
import montecarlo.internal.Witness;

/**
 * One asset's path under the cursor of a block. The first request for an average or an extreme works it out for the
 * whole block at once, so a payoff written path by path still runs along arrays.
 */
final class AssetPath implements PricePath, Witness {
    private static final PathSummary[] SUMMARIES = PathSummary.values();

    private final PathBlock block;
    private final int asset;
    private final double[][] rows;
    private final double[][] summaries = new double[SUMMARIES.length][];

    /** The sampled minimum, then the maximum. */
    private final SampledExtreme[] samplers = new SampledExtreme[2];

    private final double[][] extremes = new double[2][];
    private final boolean[] extremesReady = new boolean[2];

    /** Whether a payoff has reached this asset by its number. */
    boolean askedFor;

    private double[] last;
    private int summariesReady;
    private int summariesRead;
    private double[] basketWeights;
    private double[] baskets;
    private Survivals survivals;

    AssetPath(PathBlock block, int asset, double[][] rows) {
        this.block = block;
        this.asset = asset;
        this.rows = rows;
    }

    void forgetSummaries() {
        last = block.lastOfLogarithms != null ? block.lastOfLogarithms : rows[rows.length - 1];
        summariesReady = 0;
        summariesRead = 0;
        basketWeights = null;
        Arrays.fill(extremesReady, false);
        if (survivals != null) {
            survivals.forget();
        }
    }

    /** Whether a payoff has asked for something that changes with the number of dates. */
    boolean summarisedOverDates() {
        return (summariesRead & ~(1 << PathSummary.TIME_AVERAGE.ordinal())) != 0;
    }

    boolean summarised() {
        return summariesRead != 0;
    }

    @Override
    public void warn(String warning) {
        block.warn(warning);
    }

    @Override
    public int earlyPayments() {
        return block.earlyPayments;
    }

    @Override
    public int prices() {
        return block.prices;
    }

    @Override
    public int steps() {
        return rows.length - 1;
    }

    @Override
    public double time(int date) {
        return block.grid.time(date);
    }

    @Override
    public double at(int date) {
        block.readDates();
        return rows[checked("date", date, rows.length)][block.lane];
    }

    @Override
    public double last() {
        return last[block.lane];
    }

    @Override
    public double[] values() {
        double[] values = new double[rows.length];
        Arrays.setAll(values, this::at);
        return values;
    }

    @Override
    public int assets() {
        return block.assets.length;
    }

    @Override
    public PricePath asset(int other) {
        AssetPath path = block.assets[checked("asset", other, block.assets.length)];
        path.askedFor = true;
        return path;
    }

    @Override
    public double average() {
        return summary(PathSummary.AVERAGE);
    }

    @Override
    public double geometricAverage() {
        return summary(PathSummary.GEOMETRIC_AVERAGE);
    }

    @Override
    public double timeAverage() {
        return summary(PathSummary.TIME_AVERAGE);
    }

    @Override
    public double minimum() {
        return summary(PathSummary.MINIMUM);
    }

    @Override
    public double maximum() {
        return summary(PathSummary.MAXIMUM);
    }

    @Override
    public double survivalAbove(double barrier) {
        block.readDates();
        return survivals().survival(barrier, 1, summaries(PathSummary.MINIMUM));
    }

    @Override
    public double survivalBelow(double barrier) {
        block.readDates();
        return survivals().survival(barrier, -1, summaries(PathSummary.MAXIMUM));
    }

    @Override
    public double sampledMinimum() {
        return sampled(0, PathSummary.MINIMUM);
    }

    @Override
    public double sampledMaximum() {
        return sampled(1, PathSummary.MAXIMUM);
    }

    @Override
    public double normal(int step) {
        return block.own.rows[0][checked("step", step, steps())][block.lane];
    }

    @Override
    public double growthToMaturity(int date) {
        block.earlyPayments += date < steps() ? 1 : 0;
        return block.growthToMaturity[checked("date", date, rows.length)];
    }

    @Override
    public double[] basketCalls(double[] weights, double strike) {
        // The first path of a block brings the rest with it. A second basket in the same payoff does not.
        if (weights != basketWeights && block.lane == 0 && weights.length == assets() && weights.length == prices()) {
            basketWeights = weights;
            baskets = baskets == null ? new double[last.length] : baskets;
            Rows.sumInOrder(weights, weights.length, k -> block.assets[k].last, baskets, block.count);
            calls(strike, baskets, block.count);
        }
        return weights == basketWeights ? baskets : null;
    }

    @Override
    public int place() {
        return block.lane;
    }

    private static void calls(double strike, double[] values, int count) {
        for (int p = 0; p < count; p++) {
            values[p] = Math.max(values[p] - strike, 0);
        }
    }

    private double summary(PathSummary kind) {
        block.readDates();
        summariesRead |= 1 << kind.ordinal();
        return summaries(kind)[block.lane];
    }

    private double[] summaries(PathSummary kind) {
        int k = kind.ordinal();
        if ((summariesReady >> k & 1) == 0) {
            if (summaries[k] == null) {
                summaries[k] = new double[last.length];
            }
            kind.compute(block.grid, rows, summaries[k], block.count);
            summariesReady |= 1 << k;
        }
        return summaries[k];
    }

    private Survivals survivals() {
        if (survivals == null) {
            survivals = new Survivals(block, asset, rows);
        }
        return survivals;
    }

    private double sampled(int which, PathSummary onDates) {
        if (!extremesReady[which]) {
            if (samplers[which] == null) {
                samplers[which] = new SampledExtreme(block, asset, rows, 2 * which - 1);
                extremes[which] = new double[last.length];
            }
            samplers[which].draw(summaries(onDates), extremes[which]);
            extremesReady[which] = true;
        }
        return extremes[which][block.lane];
    }

    private static int checked(String name, int index, int size) {
        if (index < 0 || index >= size) {
            throw new IllegalArgumentException(name + " must be between 0 and " + (size - 1) + ", but was " + index);
        }
        return index;
    }
}
