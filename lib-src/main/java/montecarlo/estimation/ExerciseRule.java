package montecarlo.estimation;

import java.util.function.ToDoubleFunction;
import montecarlo.finance.Payoff;
import montecarlo.finance.PricePath;
import montecarlo.finance.TimeGrid;
import montecarlo.internal.Require;

/**
 * An option together with the rule for exercising it that {@link LongstaffSchwartz} fitted. It is an ordinary payoff on
 * the grid of the fit. No rule beats the best one, so its price is a lower bound on the option's, and the standard error
 * of a run says nothing of the gap.
 */
public final class ExerciseRule implements Payoff {
    private final double[] times;
    private final int assets;
    private final ToDoubleFunction<double[]> exerciseValue;

    /** By date; null where nothing was fitted. */
    private final Regression[] continuation;

    ExerciseRule(TimeGrid grid, int assets, ToDoubleFunction<double[]> exerciseValue, Regression[] continuation) {
        this.times = grid.times();
        this.assets = assets;
        this.exerciseValue = exerciseValue;
        this.continuation = continuation;
    }

    /** What exercise pays, with interest from then until maturity. */
    @Override
    public double value(PricePath path) {
        int date = exerciseDate(path);
        return payment(exerciseValue, read(path, date, new double[assets])) * path.growthToMaturity(date);
    }

    /** The first date on which the rule exercises, or the last date if it never does. */
    public int exerciseDate(PricePath path) {
        int last = continuation.length;
        if (path.steps() != last || path.assets() != assets) {
            throw new IllegalArgumentException("the rule was fitted on " + last + " steps of " + assets
                    + " asset(s), but the path has " + path.steps() + " steps of " + path.assets());
        }
        requireTime(path, last);
        double[] state = new double[assets];
        for (int date = 1; date < last; date++) {
            requireTime(path, date);
            if (stops(date, read(path, date, state))) {
                return date;
            }
        }
        return last;
    }

    /**
     * Whether the rule exercises in this state on a date from 1 to N. It waits on any date when too few training paths
     * were in the money to fit, and is not to be trusted in states far from those that they reached.
     */
    public boolean exercises(int date, double... state) {
        Require.between("date", date, 1, continuation.length);
        Require.that(
                Require.finite("state", state).length == assets,
                "a state has one value for each of the model's %d asset(s), but got %d",
                assets,
                state.length);
        return date == continuation.length ? payment(exerciseValue, state) > 0 : stops(date, state);
    }

    static double payment(ToDoubleFunction<double[]> exerciseValue, double[] state) {
        return Math.max(Require.finite("the exercise value", exerciseValue.applyAsDouble(state)), 0);
    }

    private boolean stops(int date, double[] state) {
        double now = payment(exerciseValue, state);
        return now > 0 && continuation[date] != null && now > continuation[date].at(state);
    }

    private void requireTime(PricePath path, int date) {
        if (Math.abs(path.time(date) - times[date]) > 1e-12 * times[date]) {
            throw new IllegalArgumentException("the rule was fitted with date " + date + " at time " + times[date]
                    + ", but the path has it at " + path.time(date));
        }
    }

    private static double[] read(PricePath path, int date, double[] state) {
        for (int asset = 0; asset < state.length; asset++) {
            state[asset] = path.asset(asset).at(date);
        }
        return state;
    }

    @Override
    public String toString() {
        return "a fitted rule for exercise on " + continuation.length + " dates";
    }
}
