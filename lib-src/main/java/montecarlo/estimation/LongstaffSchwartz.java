package montecarlo.estimation;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import montecarlo.finance.Model;
import montecarlo.finance.TimeGrid;
import montecarlo.internal.Require;

/**
 * Longstaff and Schwartz's way to learn when to exercise. Going back from maturity, it regresses the cash that each
 * path in the money goes on to receive on functions of that path's present state, and exercises where that pays more.
 *
 * <pre>{@code
 * var rule = LongstaffSchwartz.of(stock, dates, x -> 40 - x[0]).fit(100_000, seed);
 * MonteCarlo.of(stock, dates, rule).antithetic().seed(seed).run(1_000_000)
 * }</pre>
 *
 * <p>A state x holds the model's assets at one date. The option may be exercised on dates 1 to N, and not today.
 */
public final class LongstaffSchwartz {
    /** Turns a seed into one that nobody would choose for a run, so that a rule is not priced on its training paths. */
    private static final long TRAINING = 0x6A09E667F3BCC908L;

    private static final int DEFAULT_DEGREE = 3;

    private final Model model;
    private final TimeGrid grid;
    private final ToDoubleFunction<double[]> exerciseValue;
    private final Function<double[][], UnaryOperator<double[]>> basisForStates;

    private LongstaffSchwartz(
            Model model,
            TimeGrid grid,
            ToDoubleFunction<double[]> exerciseValue,
            Function<double[][], UnaryOperator<double[]>> basisForStates) {
        this.model = Require.present("model", model);
        this.grid = Require.present("grid", grid);
        this.exerciseValue = Require.present("exerciseValue", exerciseValue);
        this.basisForStates = basisForStates;
    }

    /**
     * An option that pays {@code exerciseValue} of the state when it is exercised, which it never is unless that is
     * positive. The basis is the cubic polynomials until you choose another.
     */
    public static LongstaffSchwartz of(Model model, TimeGrid grid, ToDoubleFunction<double[]> exerciseValue) {
        return new LongstaffSchwartz(
                model, grid, exerciseValue, states -> new Monomials(states[0].length, DEFAULT_DEGREE).scaledTo(states));
    }

    /** Regresses on all polynomials of the state up to this total degree. */
    public LongstaffSchwartz degree(int degree) {
        return new LongstaffSchwartz(model, grid, exerciseValue, new Monomials(model.assets(), degree)::scaledTo);
    }

    /**
     * Regresses on a constant and your own functions: {@code x -> new double[] {x[0], x[0] * x[1]}}. Their scales do not
     * matter, and redundant ones do no harm.
     */
    public LongstaffSchwartz basis(UnaryOperator<double[]> functions) {
        Require.present("functions", functions);
        return new LongstaffSchwartz(model, grid, exerciseValue, states -> functions);
    }

    /**
     * Learns a rule from paths that are kept in memory. They are unrelated to the paths of a run or of {@link Scenarios},
     * even with the same seed.
     */
    public ExerciseRule fit(int paths, long seed) {
        Require.atLeast("paths", paths, 1);
        return Progress.over(
                paths * (grid.steps() + 1.0), () -> backwards(Scenarios.simulate(model, grid, paths, seed ^ TRAINING)));
    }

    private ExerciseRule backwards(Scenarios scenarios) {
        Regression[] continuation = new Regression[grid.steps()];
        double[] cashToday = new double[scenarios.count()];
        for (int date = grid.steps(); date >= 1; date--) {
            double discount = model.curve().discount(grid.time(date));
            double[][] states = states(scenarios, date);
            double[] now = Arrays.stream(states)
                    .mapToDouble(state -> ExerciseRule.payment(exerciseValue, state))
                    .toArray();
            int[] inTheMoney =
                    IntStream.range(0, now.length).filter(p -> now[p] > 0).toArray();
            if (date < grid.steps() && inTheMoney.length > 0) {
                double[][] x =
                        Arrays.stream(inTheMoney).mapToObj(p -> states[p]).toArray(double[][]::new);
                double[] y = Arrays.stream(inTheMoney)
                        .mapToDouble(p -> cashToday[p] / discount)
                        .toArray();
                continuation[date] = Regression.fit(basisForStates.apply(x), x, y);
            }
            for (int p : inTheMoney) {
                if (date == grid.steps() || continuation[date] != null && now[p] > continuation[date].at(states[p])) {
                    cashToday[p] = discount * now[p];
                }
            }
            Progress.advance(scenarios.count());
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the fit was interrupted");
            }
        }
        return new ExerciseRule(grid, model.assets(), exerciseValue, continuation);
    }

    private double[][] states(Scenarios scenarios, int date) {
        double[][] states = new double[scenarios.count()][model.assets()];
        for (int asset = 0; asset < model.assets(); asset++) {
            double[] values = scenarios.asset(asset).at(date);
            for (int p = 0; p < values.length; p++) {
                states[p][asset] = values[p];
            }
        }
        return states;
    }
}
