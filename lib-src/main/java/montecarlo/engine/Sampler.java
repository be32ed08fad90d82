package montecarlo.engine;

import static montecarlo.internal.Kernels.BLOCK;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import montecarlo.engine.path.ExtremeDraws;
import montecarlo.engine.path.Increments;
import montecarlo.engine.path.PathBlock;
import montecarlo.finance.TimeGrid;
import montecarlo.internal.Require;
import montecarlo.internal.Rows;

/** One thread's means of evaluating all the functions of a run on a block of shared draws. */
final class Sampler {
    private interface Evaluation {
        /** Returns the size of the values' terms if the block is being measured, and otherwise 0. */
        double into(double[] out, int count);
    }

    /** Terms are measured on this many blocks at the start, and on one in this many after that. */
    private static final int BLOCKS_A_MEASUREMENT = 32;

    private final PreparedRun run;
    private final DrawBlock draws;
    private final ExtremeDraws extremeDraws;

    /** From the finest grid to the coarsest, the order in which they are updated. */
    private final Map<TimeGrid, Increments> increments = new LinkedHashMap<>();

    private final Map<PathBlock.Key, PathBlock> paths = new LinkedHashMap<>();

    /** What each function of several amounts has written, by its paths and itself. */
    private final Map<List<Object>, BlockAmounts> amounts = new HashMap<>();

    private final Set<BlockAmounts> amountsReady = new HashSet<>();
    private final List<Evaluation> evaluations = new ArrayList<>();
    private final double[][] values;
    private final double[][] mirrored;
    private final boolean[] varies;
    private boolean measuring;

    Sampler(PreparedRun run) {
        this.run = run;
        draws = new DrawBlock(run);
        extremeDraws = new ExtremeDraws(
                run.options().seed, run.dimensions().steps(), run.options().isDeterministic());
        run.functions().stream()
                .flatMap(SampleFunction::leaves)
                .filter(SampleFunction.OnPaths.class::isInstance)
                .map(leaf -> ((SampleFunction.OnPaths) leaf).grid())
                .distinct()
                .sorted(Comparator.comparingInt(TimeGrid::steps).reversed())
                .forEachOrdered(grid -> increments.put(grid, incrementsOn(grid)));
        run.functions().forEach(function -> evaluations.add(compile(function, evaluations.size())));
        values = new double[evaluations.size()][BLOCK];
        varies = new boolean[values.length];
        mirrored = new double[run.options().antithetic ? values.length : 0][BLOCK];
    }

    /** The weighted and pair-averaged values by [function][sample], valid until the next call. */
    double[][] sample(long block, int count) {
        measuring = block < BLOCKS_A_MEASUREMENT || block % BLOCKS_A_MEASUREMENT == 0;
        draws.draw(block, count);
        extremeDraws.startBlock(block);
        return paired(count);
    }

    /** The same at given vectors of draws. */
    double[][] at(double[]... vectors) {
        draws.set(vectors);
        return paired(vectors.length);
    }

    private double[][] paired(int count) {
        evaluate(values, count);
        if (run.options().antithetic) {
            draws.mirror();
            evaluate(mirrored, count);
            for (int q = 0; q < values.length; q++) {
                Rows.blend(0.5, values[q], 0.5, mirrored[q], values[q], count);
            }
        }
        return values;
    }

    /** Stops the run if one of the values is NaN or infinite. */
    static void requireFinite(double[] row, long block, int count) {
        for (int p = 0; p < count; p++) {
            if (!Double.isFinite(row[p])) {
                throw new ArithmeticException(
                        "the payoff or integrand was " + row[p] + " on sample " + (block * BLOCK + p + 1));
            }
        }
    }

    private void evaluate(double[][] out, int count) {
        amountsReady.clear();
        for (Increments onGrid : increments.values()) {
            onGrid.update(count);
        }
        for (PathBlock block : paths.values()) {
            block.simulate(count);
        }
        for (int q = 0; q < out.length; q++) {
            double size = evaluations.get(q).into(out[q], count);
            double unweighted = largest(out[q], count);
            if (!varies[q]) {
                watchRange(q, out[q], count);
            }
            draws.weigh(out[q]);
            if (unweighted > 0) {
                double weighted = run.options().shift.length > 0 ? largest(out[q], count) : unweighted;
                run.findings().addTerms(q, Math.max(size / unweighted, 1) * weighted);
            }
        }
    }

    private void watchRange(int q, double[] row, int count) {
        double least = row[0];
        double greatest = row[0];
        for (int p = 1; p < count; p++) {
            least = row[p] < least ? row[p] : least;
            greatest = row[p] > greatest ? row[p] : greatest;
        }
        run.findings().addValues(q, least, greatest);
        varies[q] = TermSizes.plainlyDiffer(least, greatest);
    }

    /** Grids with as many steps as the finest take the same normals; the others share its Brownian path. */
    private Increments incrementsOn(TimeGrid grid) {
        TimeGrid finest = run.dimensions().grid();
        if (grid.steps() == finest.steps()) {
            return new Increments(grid, draws.increments());
        }
        Require.that(
                Increments.positions(grid, finest) != null,
                "grids that share draws must have equally many steps or be nested, but the dates of one (%s) are not"
                        + " all among those of the finest (%s)",
                grid,
                finest);
        Increments nearest = increments.get(finest);
        for (Increments candidate : increments.values()) {
            if (candidate.grid.steps() < finest.steps() && Increments.positions(grid, candidate.grid) != null) {
                nearest = candidate;
            }
        }
        return new Increments(grid, nearest);
    }

    private Evaluation compile(SampleFunction function, int row) {
        if (function instanceof SampleFunction.OnPaths leaf) {
            PathBlock block = paths.computeIfAbsent(
                    new PathBlock.Key(leaf.model(), leaf.grid()),
                    key -> new PathBlock(
                            key,
                            increments.get(key.grid()),
                            increments.get(run.dimensions().grid()),
                            extremeDraws));
            double discount = leaf.discounted() ? block.discount : 1;
            Consumer<String> listener = warning -> run.findings().warn(row, warning);
            if (leaf.payoff() instanceof PathValue value) {
                return (out, count) -> {
                    Rows.affine(0, discount, block.row(value.asset(), value.date()), out, count);
                    return 0;
                };
            }
            if (leaf.payoff() instanceof Component part) {
                BlockAmounts written =
                        amounts.computeIfAbsent(List.of(block, part.amounts()), key -> new BlockAmounts(part.count()));
                SampleLoops loops = SampleLoops.around(part.amounts());
                return (out, count) -> {
                    if (amountsReady.add(written)) {
                        block.watch(
                                () -> loops.amounts(part.amounts(), block, written, count), leaf.origin(), listener);
                    }
                    written.into(part.index(), discount, out, count);
                    return TermSizes.ON_PATHS * largest(out, count);
                };
            }
            SampleLoops loops = SampleLoops.around(leaf.payoff());
            return (out, count) -> {
                block.watch(() -> loops.payoffs(leaf.payoff(), block, discount, out, count), leaf.origin(), listener);
                return TermSizes.ON_PATHS * largest(out, count);
            };
        }
        if (function instanceof SampleFunction.OnDraws leaf) {
            SampleLoops loops = SampleLoops.around(leaf.integrand());
            double[] vector = new double[leaf.dimension()];
            return (out, count) -> {
                loops.integrands(leaf.integrand(), draws.increments()[0], vector, out, count);
                return largest(out, count);
            };
        }
        if (function instanceof SampleFunction.Mapped mapped) {
            Evaluation inner = compile(mapped.inner(), row);
            SampleLoops loops = SampleLoops.around(mapped.function());
            DoubleBinaryOperator ofFirst = (x, unused) -> mapped.function().applyAsDouble(x);
            return (out, count) -> {
                double before = inner.into(out, count);
                double size = measuring ? TermSizes.through(ofFirst, out, before, out, 0, count) : 0;
                loops.map(mapped.function(), out, count);
                return Math.max(size, largest(out, count));
            };
        }
        SampleFunction.Combined combined = (SampleFunction.Combined) function;
        Evaluation left = compile(combined.left(), row);
        Evaluation right = compile(combined.right(), row);
        SampleLoops loops = SampleLoops.around(combined.function());
        double[] other = new double[BLOCK];
        return (out, count) -> {
            double first = left.into(out, count);
            double second = right.into(other, count);
            double size = measuring ? TermSizes.through(combined.function(), out, first, other, second, count) : 0;
            loops.combine(combined.function(), out, other, count);
            return Math.max(size, largest(out, count));
        };
    }

    private double largest(double[] row, int count) {
        return measuring ? TermSizes.largest(row, count) : 0;
    }
}
