package montecarlo.engine.path;

import static montecarlo.internal.Kernels.BLOCK;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import montecarlo.finance.Coefficient;
import montecarlo.finance.Model;
import montecarlo.finance.TimeGrid;
import montecarlo.internal.LoopCopies;
import montecarlo.internal.Rows;
import montecarlo.numerics.Elementary;

/**
 * Walks some paths of a block from knot to knot, a row at a time. Between knots a path is a Brownian bridge (Giles,
 * "Barrier crossing").
 *
 * <p>The knots are the dates, unless a finer grid shares the run. Then each bridge is first pinned at that grid's dates
 * by the shared Brownian path. That leaves its law unchanged, and keeps the coarse and fine results close, which
 * multilevel estimates rely on.
 */
final class BridgeWalk {
    /** One step's bridges: their levels at both ends, and their variances b²h. */
    interface Visitor {
        void visit(int step, double[] from, double[] to, double[] variances, int count);
    }

    private static final LoopCopies<VolatilityLoop> LOOPS =
            new LoopCopies<>(MethodHandles.lookup(), VolatilityLoop.class, new OriginalLoop());

    /** Whether a level is the logarithm of a value. */
    final boolean logarithmic;

    private final PathBlock block;
    private final double[][] rows;
    private final Coefficient volatility;
    private final TimeGrid knots;
    private final int[] knotOfDate;
    private final VolatilityLoop loop;
    private final double[][] dateValues = new double[2][BLOCK];
    private final double[][] dateLevels = new double[2][BLOCK];
    private final double[][] knotLevels = new double[2][BLOCK];
    private final double[] volatilities = new double[BLOCK];
    private final double[] variances = new double[BLOCK];
    private final double[] normals = new double[BLOCK];
    private final double[] brownian = new double[BLOCK];
    private final double[] slopes = new double[BLOCK];

    BridgeWalk(PathBlock block, int asset, double[][] rows) {
        this.block = block;
        this.rows = rows;
        Model.Bridge bridge = block.model.bridge(asset);
        logarithmic = bridge.logarithmic();
        volatility = bridge.volatility();
        loop = LOOPS.get(volatility.getClass());
        boolean pinned = block.model.factors() == 1 && block.finest.grid.steps() > block.grid.steps();
        knots = pinned ? block.finest.grid : block.grid;
        knotOfDate = pinned ? Increments.positions(block.grid, knots) : null;
    }

    /** Whether some knots lie between the dates, and so have a level but no value. */
    boolean isPinned() {
        return knotOfDate != null;
    }

    /**
     * Walks the listed paths, or with null the first ones; the rows that the visitor sees hold them in that order.
     *
     * @param takeLogarithms whether the rows hold values of which the levels are the logarithms
     */
    void walk(int[] paths, int count, boolean takeLogarithms, Visitor visitor) {
        double[] values = null;
        double[] from = null;
        for (int date = 0; date < rows.length; date++) {
            double[] nextValues = gather(rows[date], paths, dateValues[date % 2], count);
            double[] to = takeLogarithms ? dateLevels[date % 2] : nextValues;
            if (takeLogarithms) {
                Elementary.log(nextValues, to, count);
            }
            if (date > 0) {
                loop.read(volatility, block.grid.time(date - 1), values, volatilities, count);
                if (isPinned()) {
                    walkPinned(date - 1, from, to, paths, count, visitor);
                } else {
                    setVariances(block.grid.step(date - 1), count);
                    visitor.visit(date - 1, from, to, variances, count);
                }
            }
            values = nextValues;
            from = to;
        }
    }

    private void setVariances(double step, int count) {
        for (int p = 0; p < count; p++) {
            variances[p] = volatilities[p] * volatilities[p] * step;
        }
    }

    /** The straight line between two dates, plus b times the Brownian path's own departure from its straight line. */
    private void walkPinned(int date, double[] start, double[] end, int[] paths, int count, Visitor visitor) {
        int first = knotOfDate[date];
        int last = knotOfDate[date + 1];
        Arrays.fill(brownian, 0);
        for (int j = first; j < last; j++) {
            addIncrement(j, paths, count);
        }
        double length = knots.time(last) - knots.time(first);
        for (int p = 0; p < count; p++) {
            slopes[p] = (end[p] - start[p] - volatilities[p] * brownian[p]) / length;
        }
        Arrays.fill(brownian, 0);
        double[] from = start;
        for (int j = first; j < last; j++) {
            double[] to = j + 1 == last ? end : knotLevels[j % 2];
            if (to != end) {
                addIncrement(j, paths, count);
                double elapsed = knots.time(j + 1) - knots.time(first);
                for (int p = 0; p < count; p++) {
                    to[p] = start[p] + slopes[p] * elapsed + volatilities[p] * brownian[p];
                }
            }
            setVariances(knots.step(j), count);
            visitor.visit(j, from, to, variances, count);
            from = to;
        }
    }

    private void addIncrement(int knot, int[] paths, int count) {
        double[] row = gather(block.finest.rows[0][knot], paths, normals, count);
        Rows.addScaled(Math.sqrt(knots.step(knot)), row, brownian, count);
    }

    private static double[] gather(double[] row, int[] paths, double[] room, int count) {
        if (paths == null) {
            return row;
        }
        for (int p = 0; p < count; p++) {
            room[p] = row[paths[p]];
        }
        return room;
    }

    /** The loop that calls the model's volatility. */
    interface VolatilityLoop {
        void read(Coefficient volatility, double time, double[] values, double[] out, int count);
    }

    static final class OriginalLoop implements VolatilityLoop {
        @Override
        public void read(Coefficient volatility, double time, double[] values, double[] out, int count) {
            for (int p = 0; p < count; p++) {
                out[p] = volatility.at(time, values[p]);
            }
        }
    }
}
