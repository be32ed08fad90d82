package montecarlo.estimation;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import montecarlo.engine.Continuation;
import montecarlo.engine.ProgressMeter;
import montecarlo.engine.path.Increments;
import montecarlo.finance.Model;
import montecarlo.finance.TimeGrid;
import montecarlo.internal.Require;
import montecarlo.numerics.Monomials;

/**
 * Longstaff and Schwartz's way to learn when to exercise. Going back from maturity, it regresses the cash that each
 * path in the money goes on to receive on functions of that path's present state, and exercises where that pays more.
 *
 * <pre>{@code
 * var rule = LongstaffSchwartz.of(stock, dates, x -> 40 - x[0]).fit(100_000, seed);
 * MonteCarlo.of(stock, dates, rule).antithetic().seed(seed).run(1_000_000)
 * }</pre>
 *
 * <p>A state x holds the model's assets at one date. The option may be exercised on dates 1 to N, or on those
 * given to {@link #exerciseOn}, and not today.
 */
public final class LongstaffSchwartz {
    /** What exercise pays, as a lambda that sees the time: {@code (t, x) -> 40 * Math.exp(0.02 * t) - x[0]}. */
    @FunctionalInterface
    public interface ExerciseValue {
        /** The amount paid for exercise at time t in state x, which is not to be changed or kept. */
        double at(double t, double[] x);
    }

    /** Turns a seed into one that nobody would choose for a run, so that a rule is not priced on its training paths. */
    private static final long TRAINING = 0x6A09E667F3BCC908L;

    private static final int DEFAULT_DEGREE = 3;

    private final Model model;
    private final TimeGrid grid;
    private final ExerciseValue exerciseValue;

    /** By date. */
    private final boolean[] exercisable;

    private final BackwardPass.BasisChoice basisForStates;

    private LongstaffSchwartz(
            Model model,
            TimeGrid grid,
            ExerciseValue exerciseValue,
            boolean[] exercisable,
            BackwardPass.BasisChoice basisForStates) {
        this.model = model;
        this.grid = grid;
        this.exerciseValue = exerciseValue;
        this.exercisable = exercisable;
        this.basisForStates = basisForStates;
    }

    /**
     * An option that pays {@code exerciseValue} of the state when it is exercised, which it never is unless that is
     * positive. The basis is the cubic polynomials until you choose another.
     */
    public static LongstaffSchwartz of(Model model, TimeGrid grid, ToDoubleFunction<double[]> exerciseValue) {
        Require.present("exerciseValue", exerciseValue);
        return withTime(model, grid, (t, x) -> exerciseValue.applyAsDouble(x));
    }

    /** Like {@link #of}, for an exercise value that depends on the time as well as the state. */
    public static LongstaffSchwartz withTime(Model model, TimeGrid grid, ExerciseValue exerciseValue) {
        boolean[] everyDate = new boolean[Require.present("grid", grid).steps() + 1];
        Arrays.fill(everyDate, 1, everyDate.length, true);
        return new LongstaffSchwartz(
                Require.present("model", model),
                grid,
                Require.present("exerciseValue", exerciseValue),
                everyDate,
                (states, count) -> Continuation.Basis.of(Monomials.of(states.length, DEFAULT_DEGREE), states, count));
    }

    /**
     * Allows exercise only on these dates, which must be among the grid's: a scheme can then take small steps between
     * them. If the maturity is not one of them, the option lapses after the last.
     */
    public LongstaffSchwartz exerciseOn(TimeGrid dates) {
        int[] positions = Increments.positions(Require.present("dates", dates), grid);
        Require.that(
                positions != null,
                "the exercise dates (%s) are not all among the dates of the grid (%s): use a grid that has them",
                dates,
                grid);
        Require.that(
                !dates.includesStart(),
                "a rule cannot exercise today: leave out date 0, and compare the price with what exercise pays now");
        boolean[] chosen = new boolean[exercisable.length];
        Arrays.stream(positions).skip(1).forEach(date -> chosen[date] = true);
        return new LongstaffSchwartz(model, grid, exerciseValue, chosen, basisForStates);
    }

    /** Regresses on all polynomials of the state up to this total degree. */
    public LongstaffSchwartz degree(int degree) {
        Monomials monomials = Monomials.of(model.assets(), degree);
        return new LongstaffSchwartz(
                model,
                grid,
                exerciseValue,
                exercisable,
                (states, count) -> Continuation.Basis.of(monomials, states, count));
    }

    /**
     * Regresses on a constant and your own functions: {@code x -> new double[] {x[0], x[0] * x[1]}}. Their scales do not
     * matter, and redundant ones do no harm.
     */
    public LongstaffSchwartz basis(UnaryOperator<double[]> functions) {
        Require.present("functions", functions);
        return new LongstaffSchwartz(
                model,
                grid,
                exerciseValue,
                exercisable,
                (states, count) -> Continuation.Basis.of(functions, states, count));
    }

    /**
     * Learns a rule from paths that are kept in memory. They are unrelated to the paths of a run or of {@link Scenarios},
     * even with the same seed.
     */
    public ExerciseRule fit(int paths, long seed) {
        Require.atLeast("paths", paths, 1);
        return ProgressMeter.over(
                paths * (grid.steps() + 1.0), () -> backwards(Scenarios.simulate(model, grid, paths, seed ^ TRAINING)));
    }

    private ExerciseRule backwards(Scenarios scenarios) {
        Continuation[] continuation = new Continuation[grid.steps() + 1];
        BackwardPass pass = new BackwardPass(exerciseValue, basisForStates, model.assets(), scenarios.count());
        int lastChance = 0;
        for (int date = grid.steps(); date >= 1; date--) {
            if (exercisable[date]) {
                lastChance = Math.max(lastChance, date);
                double time = grid.time(date);
                continuation[date] =
                        pass.decide(time, model.curve().discount(time), date == lastChance, scenarios.states(date));
            }
            ProgressMeter.advance(scenarios.count());
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the fit was interrupted");
            }
        }
        return new ExerciseRule(grid, model.assets(), exerciseValue, continuation, lastChance);
    }
}
