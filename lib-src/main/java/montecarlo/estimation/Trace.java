package montecarlo.estimation;

import java.util.List;
import java.util.stream.LongStream;
import montecarlo.internal.Require;

/**
 * Estimates of one quantity at growing sample sizes.
 *
 * @param estimates one for each size, in order
 */
public record Trace(List<Estimate> estimates) {
    /** Keeps its own copy of the list. */
    public Trace {
        estimates = List.copyOf(estimates);
        Require.that(!estimates.isEmpty(), "a trace needs at least one estimate");
    }

    /** The sizes largest/count, 2 × largest/count, …, largest. */
    public static long[] evenSizes(long largest, int count) {
        Require.atLeast("largest", largest, Require.atLeast("count", count, 1));
        return LongStream.rangeClosed(1, count).map(i -> largest * i / count).toArray();
    }

    /** The sizes smallest, 2 × smallest, 4 × smallest, … as far as largest. */
    public static long[] doublingSizes(long smallest, long largest) {
        Require.atLeast("largest", largest, Require.atLeast("smallest", smallest, 1));
        return LongStream.iterate(smallest, n -> n > 0 && n <= largest, n -> 2 * n)
                .toArray();
    }

    /** The sample sizes, as a chart wants them. */
    public double[] sizes() {
        return estimates.stream().mapToDouble(Estimate::samples).toArray();
    }

    /** The value at each size. */
    public double[] values() {
        return estimates.stream().mapToDouble(Estimate::value).toArray();
    }

    /** The standard error at each size; NaN where there is none. */
    public double[] standardErrors() {
        return estimates.stream().mapToDouble(Estimate::standardError).toArray();
    }

    /** The distance from the exact value at each size. */
    public double[] errors(double exact) {
        return estimates.stream().mapToDouble(e -> Math.abs(e.value() - exact)).toArray();
    }

    /** The estimate at the last size. */
    public Estimate last() {
        return estimates.get(estimates.size() - 1);
    }
}
