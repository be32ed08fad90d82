package montecarlo.estimation;

import java.util.Arrays;
import montecarlo.engine.Continuation;
import montecarlo.internal.Require;
import montecarlo.numerics.LeastSquares;

/** The cash that each training path of {@link LongstaffSchwartz} goes on to receive, as the dates are gone back through. */
final class BackwardPass {
    /** Chooses the functions to regress on, given the first {@code count} states by [asset][path]. */
    interface BasisChoice {
        Continuation.Basis over(double[][] states, int count);
    }

    private final LongstaffSchwartz.ExerciseValue exerciseValue;
    private final BasisChoice basisChoice;
    private final double[] cashToday;

    // These hold the paths in the money on one date, at their front.
    private final int[] paths;
    private final double[][] chosenStates;
    private final double[] now;
    private final double[] later;

    BackwardPass(LongstaffSchwartz.ExerciseValue exerciseValue, BasisChoice basisChoice, int assets, int count) {
        this.exerciseValue = exerciseValue;
        this.basisChoice = basisChoice;
        cashToday = new double[count];
        paths = new int[count];
        chosenStates = new double[assets][count];
        now = new double[count];
        later = new double[count];
    }

    /** Replaces the cash of each path that is better exercised at this time. Returns the fit, or null if none. */
    Continuation decide(double time, double discount, boolean lastChance, double[][] states) {
        int count = findInTheMoney(time, states);
        Continuation fitted = null;
        if (lastChance) {
            Arrays.fill(later, 0);
        } else if (count > 0) {
            for (int asset = 0; asset < states.length; asset++) {
                gather(states[asset], 1, chosenStates[asset], count);
            }
            Continuation.Basis basis = basisChoice.over(chosenStates, count);
            // With no more paths than functions, a fit would only interpolate the noise.
            if (count <= basis.size()) {
                return null;
            }
            gather(cashToday, 1 / discount, later, count);
            fitted = new Continuation(basis.atOne(), LeastSquares.fit(basis.columns(), later, count));
            fitted.fit().at(basis.columns(), later, count);
        }
        exercise(discount, count);
        return fitted;
    }

    /** Sign bits spare a branch that cannot be predicted. */
    private int findInTheMoney(double time, double[][] states) {
        double[] state = new double[states.length];
        int count = 0;
        for (int p = 0; p < paths.length; p++) {
            double value =
                    Require.finite("the exercise value", exerciseValue.at(time, Continuation.read(states, p, state)));
            now[count] = value;
            paths[count] = p;
            count += (int) (Double.doubleToRawLongBits(0 - value) >>> 63);
        }
        return count;
    }

    private void gather(double[] values, double factor, double[] out, int count) {
        for (int j = 0; j < count; j++) {
            out[j] = factor * values[paths[j]];
        }
    }

    private void exercise(double discount, int count) {
        for (int j = 0; j < count; j++) {
            long stops = Double.doubleToRawLongBits(later[j] - now[j]) >> 63;
            cashToday[paths[j]] = Double.longBitsToDouble(Double.doubleToRawLongBits(discount * now[j]) & stops
                    | Double.doubleToRawLongBits(cashToday[paths[j]]) & ~stops);
        }
    }
}
