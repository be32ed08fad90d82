package montecarlo.engine.path;

import java.util.Arrays;
import java.util.function.Consumer;
import montecarlo.finance.Heston;
import montecarlo.finance.Model;
import montecarlo.finance.PricePath;
import montecarlo.finance.TimeGrid;
import montecarlo.internal.Kernels;
import montecarlo.internal.LogStepper;
import montecarlo.numerics.Elementary;

/** One thread's block of paths of one model on one grid, with a cursor on the path that a payoff is reading. */
public final class PathBlock {
    /** Payoffs with equal keys read the same paths. */
    public record Key(Model model, TimeGrid grid) {}

    final Model model;
    final TimeGrid grid;
    final Increments own;
    final Increments finest;
    final ExtremeDraws extremeDraws;
    final AssetPath[] assets;
    final double[] growthToMaturity;
    public final double discount;

    /** The number of paths in the block. */
    int count;

    /** The path being read. */
    int lane;

    int earlyPayments;

    /** A conditional Heston scheme has no prices, only the law of one. */
    final int prices;

    /** Null, unless the rows hold logarithms. Then this holds the values at maturity. */
    double[] lastOfLogarithms;

    private final double[] roomForLast = new double[Kernels.BLOCK];
    private boolean datesRead;
    private Consumer<String> warnings;
    private String lastWarning;
    final Model.Stepper stepper;
    private final double[][][] values;

    /** Room for a block, driven by increments on its own grid. */
    public PathBlock(Key key, Increments own, Increments finest, ExtremeDraws extremeDraws) {
        model = key.model();
        grid = key.grid();
        this.own = own;
        this.finest = finest;
        this.extremeDraws = extremeDraws;
        prices = model instanceof Heston.Scheme ? (model.assets() == 2 ? 1 : 0) : model.assets();
        stepper = model.on(grid);
        values = new double[model.assets()][grid.steps() + 1][Kernels.BLOCK];
        discount = model.curve().discount(grid.maturity());
        growthToMaturity = new double[grid.steps() + 1];
        Arrays.setAll(growthToMaturity, i -> model.curve().discount(grid.time(i)) / discount);
        assets = new AssetPath[values.length];
        Arrays.setAll(assets, asset -> new AssetPath(this, asset, values[asset]));
    }

    /** Runs a payoff's loop over the block, and passes on what it shows to be amiss. */
    public void watch(Runnable loop, GridOrigin origin, Consumer<String> listener) {
        warnings = listener;
        lastWarning = null;
        boolean suspect = origin != GridOrigin.GIVEN || prices == 0;
        for (int asset = 0; suspect && asset < assets.length; asset++) {
            assets[asset].forgetSummaries();
            assets[asset].askedFor = false;
        }
        loop.run();
        if (suspect) {
            Mismatches.report(this, origin);
        }
    }

    /** A payoff may repeat its warning on every path. */
    void warn(String warning) {
        if (!warning.equals(lastWarning)) {
            lastWarning = warning;
            warnings.accept(warning);
        }
    }

    /** The view that a payoff is handed. */
    public PricePath firstAsset() {
        return assets[0];
    }

    /** Every path's value of an asset on a date. */
    public double[] row(int asset, int date) {
        readDates();
        return values[asset][date];
    }

    /** Puts the cursor on a path. */
    public void moveTo(int path) {
        lane = path;
    }

    /**
     * Makes the paths from the increments as they now stand. If no payoff has read a date before maturity in the blocks
     * so far, the exponentials for those dates wait until one does.
     */
    public void simulate(int newCount) {
        boolean first = count == 0;
        count = newCount;
        if (!first && !datesRead && grid.steps() > 1 && stepper instanceof LogStepper walk) {
            walk.logarithms(own.rows[0], values[0], count);
            lastOfLogarithms = roomForLast;
            Elementary.exp(values[0][grid.steps()], lastOfLogarithms, count);
        } else {
            lastOfLogarithms = null;
            stepper.simulate(own.rows, values, count);
        }
        for (AssetPath asset : assets) {
            asset.forgetSummaries();
        }
    }

    /** To be called before the rows are read as values. */
    void readDates() {
        datesRead = true;
        if (lastOfLogarithms != null) {
            simulate(count);
        }
    }
}
