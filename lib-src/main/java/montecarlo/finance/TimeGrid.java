package montecarlo.finance;

import java.util.Arrays;
import montecarlo.internal.Require;

/** The times 0 = t₀ &lt; t₁ &lt; … &lt; t_N = T, in years, at which a path is simulated. */
public final class TimeGrid {
    private final double[] times;
    private final boolean includesStart;

    private TimeGrid(double[] times, boolean includesStart) {
        for (int i = 1; i < times.length; i++) {
            if (!(times[i] > times[i - 1])) {
                throw new IllegalArgumentException(
                        "dates must increase from 0, but " + times[i] + " comes after " + times[i - 1]);
            }
        }
        this.times = times;
        this.includesStart = includesStart;
    }

    /** Equal steps to the maturity. */
    public static TimeGrid uniform(double maturity, int steps) {
        Require.positive("maturity", maturity);
        Require.fitsInMemory("a grid of " + steps + " steps", Require.atLeast("steps", steps, 1));
        double[] times = new double[steps + 1];
        Arrays.setAll(times, i -> maturity * ((double) i / steps));
        return new TimeGrid(times, false);
    }

    /** The given dates, evenly spaced or not. A first date of 0 means {@link #includingStart()}. */
    public static TimeGrid of(double... dates) {
        double[] given = Require.finite("dates", dates);
        if (given[0] == 0) {
            Require.that(given.length > 1, "dates must include one after time 0");
            return new TimeGrid(given, true);
        }
        double[] times = new double[given.length + 1];
        System.arraycopy(given, 0, times, 1, given.length);
        return new TimeGrid(times, false);
    }

    /** The same grid, but averages over its dates also count today's price. */
    public TimeGrid includingStart() {
        return new TimeGrid(times, true);
    }

    /** Whether averages count today's price. */
    public boolean includesStart() {
        return includesStart;
    }

    /** The number of steps N. */
    public int steps() {
        return times.length - 1;
    }

    /** The time tᵢ, for i from 0 to N. */
    public double time(int i) {
        return times[Require.between("the number of a date", i, 0, steps())];
    }

    /** The length tᵢ₊₁ − tᵢ of step i, for i from 0 to N − 1. */
    public double step(int i) {
        return time(i + 1) - time(i);
    }

    /** The last time T. */
    public double maturity() {
        return times[steps()];
    }

    /** All N + 1 times, from 0. */
    public double[] times() {
        return times.clone();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof TimeGrid grid
                && includesStart == grid.includesStart
                && Arrays.equals(times, grid.times);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(times);
    }

    @Override
    public String toString() {
        return steps() + (steps() == 1 ? " step" : " steps") + " to T = " + maturity();
    }
}
