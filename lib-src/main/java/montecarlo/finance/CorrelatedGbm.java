package montecarlo.finance;

import java.util.Arrays;
import java.util.List;
import montecarlo.internal.Require;
import montecarlo.numerics.Matrices;

/**
 * Several stocks whose Brownian motions are correlated: each step's normals are LZ, where LLᵀ is the correlation matrix
 * (Hulley, Lotter and McWalter, §2.3).
 */
public final class CorrelatedGbm implements Model {
    private final List<Gbm> stocks;
    private final Mixing mixing;

    private CorrelatedGbm(double[][] correlation, List<Gbm> stocks) {
        this.stocks = stocks;
        this.mixing = new Mixing(correlation, stocks.size());
        for (Gbm stock : stocks) {
            Require.that(
                    stock.curve().equals(curve()),
                    "all stocks must be discounted on one curve, but one has a %s and another a %s",
                    curve(),
                    stock.curve());
        }
    }

    /** Stocks whose returns have the given correlation matrix. */
    public static CorrelatedGbm of(double[][] correlation, Gbm... stocks) {
        return new CorrelatedGbm(correlation, List.of(stocks));
    }

    /** Two stocks whose returns have correlation rho. */
    public static CorrelatedGbm of(double rho, Gbm first, Gbm second) {
        return of(Matrices.equalCorrelations(2, rho), first, second);
    }

    /** One of the stocks, counted from 0. */
    public Gbm stock(int asset) {
        return stocks.get(Require.between("asset", asset, 0, stocks.size() - 1));
    }

    @Override
    public int assets() {
        return stocks.size();
    }

    @Override
    public int factors() {
        return stocks.size();
    }

    @Override
    public Curve curve() {
        return stocks.get(0).curve();
    }

    @Override
    public Stepper on(TimeGrid grid) {
        Stepper[] steppers = stocks.stream().map(stock -> stock.on(grid)).toArray(Stepper[]::new);
        double[][][] mixed = {Mixing.rows(grid.steps())};
        return (normals, values, count) -> {
            for (int asset = 0; asset < steppers.length; asset++) {
                for (int step = 0; step < grid.steps(); step++) {
                    mixing.mix(asset, normals, step, mixed[0][step], count);
                }
                steppers[asset].simulate(mixed, Arrays.copyOfRange(values, asset, asset + 1), count);
            }
        };
    }

    @Override
    public Bridge bridge(int asset) {
        return stock(asset).bridge(0);
    }

    @Override
    public String toString() {
        return stocks.size() + " correlated geometric Brownian motions, " + curve();
    }
}
