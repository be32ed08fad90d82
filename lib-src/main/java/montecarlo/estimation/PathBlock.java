package montecarlo.estimation;

import java.util.Arrays;
import montecarlo.finance.Model;
import montecarlo.finance.TimeGrid;
import montecarlo.internal.Kernels;

/** One thread's block of paths of one model on one grid, with a cursor on the path that a payoff is reading. */
final class PathBlock {
    /** Payoffs with equal keys read the same paths. */
    record Key(Model model, TimeGrid grid) {}

    final Model model;
    final TimeGrid grid;
    final Increments own;
    final Increments finest;
    final ExtremeDraws extremeDraws;
    final AssetPath[] assets;
    final double[] growthToMaturity;
    final double discount;

    /** The number of paths in the block. */
    int count;

    /** The path being read. */
    int lane;

    private final Model.Stepper stepper;
    private final double[][][] values;

    PathBlock(Key key, Increments own, Increments finest, ExtremeDraws extremeDraws) {
        model = key.model();
        grid = key.grid();
        this.own = own;
        this.finest = finest;
        this.extremeDraws = extremeDraws;
        stepper = model.on(grid);
        values = new double[model.assets()][grid.steps() + 1][Kernels.BLOCK];
        discount = model.curve().discount(grid.maturity());
        growthToMaturity = new double[grid.steps() + 1];
        Arrays.setAll(growthToMaturity, i -> model.curve().discount(grid.time(i)) / discount);
        assets = new AssetPath[values.length];
        Arrays.setAll(assets, asset -> new AssetPath(this, asset, values[asset]));
    }

    void simulate(int newCount) {
        count = newCount;
        stepper.simulate(own.rows, values, count);
        for (AssetPath asset : assets) {
            asset.forgetSummaries();
        }
    }
}
