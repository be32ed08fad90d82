package montecarlo.estimation;

import montecarlo.internal.Kernels;
import montecarlo.internal.Require;

/** Keeps every value of a run, for pilots, histograms and pictures of paths. */
final class ValueCollector implements BlockRunner.Reducer<Void> {
    private final double[][] values;

    private ValueCollector(double[][] values) {
        this.values = values;
    }

    /** The values by [quantity][sample]. */
    static double[][] collect(Plan plan) {
        long samples = plan.layout().total();
        Require.fitsInMemory(
                "keeping " + samples + " samples",
                (double) samples * plan.quantities().size());
        double[][] values = new double[plan.quantities().size()][(int) samples];
        BlockRunner.run(plan, new ValueCollector(values));
        return values;
    }

    @Override
    public Void newChunk() {
        return null;
    }

    @Override
    public void addBlock(Void chunk, long block, double[][] rows, int count) {
        for (int q = 0; q < rows.length; q++) {
            Sampler.requireFinite(rows[q], block, count);
            System.arraycopy(rows[q], 0, values[q], (int) (block * Kernels.BLOCK), count);
        }
    }

    @Override
    public void merge(Void chunk) {
        // Each block has written to its own place.
    }
}
