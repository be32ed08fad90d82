package montecarlo.estimation;

import java.util.Arrays;
import java.util.List;
import montecarlo.finance.Model;
import montecarlo.finance.Payoff;
import montecarlo.finance.TimeGrid;
import montecarlo.internal.Require;
import montecarlo.numerics.Moments;

/**
 * Giles's multilevel Monte Carlo: the price that a scheme tends to as its steps shrink, to a given accuracy.
 *
 * <p>Each level halves the steps of the one before. With Yₗ the discounted payoff at level l, the price at level L is
 * E[Y₀] + Σ E[Yₗ − Yₗ₋₁]. Every term has samples of its own, and the two payoffs in a difference share a Brownian path.
 * Cost is counted in time steps, fine and coarse together. Each method returns a new description.
 *
 * <pre>{@code
 * Multilevel.of(Gbm.riskNeutral(100, 0.05, 0.5).milstein(), 1, Payoffs.call(110)).seed(1).run(0.01)
 * }</pre>
 */
public final class Multilevel {
    private static final int DEFAULT_MAX_LEVEL = 12;
    private static final long DEFAULT_MAX_COST = 10_000_000_000L;
    private static final int HIGHEST_LEVEL = 20;

    final int maxLevel;
    final long maxCost;
    private final Problem problem;
    private final Design design;

    private record Problem(Model model, TimeGrid coarsest, Payoff payoff) {}

    /**
     * What the samples of one level showed.
     *
     * @param number the level l, from 0
     * @param steps the number of steps of its fine paths
     * @param correction the estimate of E[Yₗ − Yₗ₋₁], or of E[Y₀] at level 0
     * @param kurtosis of the samples; in the hundreds, a few of them carry the variance
     * @param cost the time steps that its samples took
     */
    public record Level(int number, int steps, Estimate correction, double kurtosis, long cost) {}

    private Multilevel(Problem problem, Design design, int maxLevel, long maxCost) {
        this.problem = problem;
        this.design = design;
        this.maxLevel = maxLevel;
        this.maxCost = maxCost;
    }

    /** The price of a payoff, where level l takes 2ˡ equal steps to the maturity. */
    public static Multilevel of(Model model, double maturity, Payoff payoff) {
        return of(model, TimeGrid.uniform(maturity, 1), payoff);
    }

    /**
     * The price of a payoff, where level l splits each step of the given grid into 2ˡ. The payoff sees every date of its
     * level, so date i of a grid of m steps is {@code path.at(i * path.steps() / m)}.
     */
    public static Multilevel of(Model model, TimeGrid coarsest, Payoff payoff) {
        Problem problem = new Problem(
                Require.present("model", model),
                Require.present("coarsest", coarsest),
                Require.present("payoff", payoff));
        return new Multilevel(problem, new Design(), DEFAULT_MAX_LEVEL, DEFAULT_MAX_COST);
    }

    /** Sets the seed, which is 1 otherwise. */
    public Multilevel seed(long seed) {
        return new Multilevel(problem, design.with(changed -> changed.seed = seed), maxLevel, maxCost);
    }

    /** Sets the number of threads, which is that of the cores otherwise. It affects nothing but the time. */
    public Multilevel threads(int threads) {
        Require.between("threads", threads, 1, 4096);
        return new Multilevel(problem, design.with(changed -> changed.threads = threads), maxLevel, maxCost);
    }

    /** Sets the finest level that a run may use, which is 12 otherwise. Every run uses levels 0 to 3. */
    public Multilevel maxLevel(int level) {
        Require.between("maxLevel", level, RemainingBias.CORRECTIONS, HIGHEST_LEVEL);
        return new Multilevel(problem, design, level, maxCost);
    }

    /** Sets the most time steps that a run may take, which is 10¹⁰ otherwise. */
    public Multilevel maxCost(long steps) {
        return new Multilevel(problem, design, maxLevel, Require.atLeast("maxCost", steps, 1));
    }

    /** Samples one level alone, to see how the corrections and their variances fall. Levels are independent. */
    public Level level(int number, long samples) {
        return describe(number, sample(Require.between("level", number, 0, HIGHEST_LEVEL), 0, samples));
    }

    /**
     * Adds levels until the estimated bias is at most half the accuracy, and samples until the standard error takes up
     * the rest. If a cap stops it short, the result says so.
     *
     * @param accuracy the root mean square error wanted, √(standard error² + bias²)
     */
    public MultilevelEstimate run(double accuracy) {
        return new MultilevelRun(this, Require.positive("accuracy", accuracy)).complete();
    }

    /** A batch of one level's corrections, independent of every other batch. */
    Moments sample(int level, int batch, long samples) {
        Design own = design.onStream(level).onStream(batch);
        return MomentCollector.collect(
                        List.of(correction(level)), List.of(new double[0]), own, Layout.even(own, samples))
                .totals[0][0];
    }

    /** Refuses a level whose block of paths would not fit in memory. */
    void requireFits(int level) {
        Shape.of(correction(level).rows());
    }

    Level describe(int level, Moments moments) {
        return new Level(
                level,
                (int) steps(level),
                Estimate.of(moments),
                moments.kurtosis(),
                moments.count() * costPerSample(level));
    }

    long costPerSample(int level) {
        return steps(level) + (level == 0 ? 0 : steps(level - 1));
    }

    private long steps(int level) {
        return (long) problem.coarsest.steps() << level;
    }

    private Target correction(int level) {
        return (level == 0 ? price(0) : price(level).minus(price(level - 1))).target;
    }

    private MonteCarlo<Payoff> price(int level) {
        Require.fitsInMemory("the grid of level " + level, steps(level));
        TimeGrid coarsest = problem.coarsest;
        int parts = 1 << level;
        double[] dates = new double[(int) steps(level)];
        // Measured back from the end of each coarse step, so that the coarse dates are kept to the bit.
        Arrays.setAll(
                dates, i -> coarsest.time(i / parts + 1) - coarsest.step(i / parts) * (parts - 1 - i % parts) / parts);
        TimeGrid grid = TimeGrid.of(dates);
        return MonteCarlo.of(problem.model, coarsest.includesStart() ? grid.includingStart() : grid, problem.payoff);
    }
}
