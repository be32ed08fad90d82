package montecarlo.estimation;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import montecarlo.finance.Barrier;
import montecarlo.finance.Construction;
import montecarlo.finance.CorrelatedGbm;
import montecarlo.finance.Gbm;
import montecarlo.finance.Monitoring;
import montecarlo.finance.Payoff;
import montecarlo.finance.Payoffs;
import montecarlo.finance.PricePath;
import montecarlo.finance.TimeGrid;
import montecarlo.internal.ForcedSimd;
import montecarlo.sampling.Rng;

/** The exact results of a few runs that between them use every kernel. As a program, it prints them. */
final class SeedBits {
    private SeedBits() {}

    public static void main(String[] arguments) {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
            ForcedSimd.activate();
        }
        System.out.print(on(2));
    }

    static String on(int threads) {
        Gbm stock = Gbm.riskNeutral(100, 0.05, 0.5);
        TimeGrid grid = TimeGrid.uniform(1, 12);
        MonteCarlo<Payoff> asian = MonteCarlo.of(stock, grid, Payoffs.asianCall(110));
        List<MonteCarlo<?>> runs = List.of(
                MonteCarlo.uniform(2, u -> u[0] * u[1]),
                asian,
                asian.antithetic().control(Payoffs.geometricAsianCall(110), 8).control(PricePath::last, 100),
                asian.bridge().stratifyOptimally(20).shift(0.5),
                asian.construction(Construction.PRINCIPAL_COMPONENTS).sobol().randomised(8),
                MonteCarlo.of(
                        stock.euler(),
                        grid,
                        Payoffs.barrier(Barrier.DOWN_AND_OUT, 90, Payoffs.call(110), Monitoring.SURVIVAL_PRODUCT)),
                MonteCarlo.of(stock.milstein(), grid, Payoffs.lookbackCall(Monitoring.SAMPLED_EXTREME)),
                MonteCarlo.of(CorrelatedGbm.of(0.3, stock, stock), 1, Payoffs.basketCall(200, 1, 1)),
                MonteCarlo.of(stock, grid, Payoffs.lookbackPut(Monitoring.SAMPLED_EXTREME)),
                MonteCarlo.of(
                        stock,
                        grid,
                        LongstaffSchwartz.of(stock, grid, x -> 110 - x[0]).fit(5000, 1)));
        Rng rng = new Rng(2026);
        return Stream.concat(
                        Stream.of(line(rng.nextDouble(), rng.nextGaussian())),
                        runs.stream()
                                .map(run -> run.seed(2026).threads(threads).run(100_003))
                                .map(e -> line(e.value(), e.standardError())))
                .collect(Collectors.joining());
    }

    private static String line(double first, double second) {
        return Double.toHexString(first) + " " + Double.toHexString(second) + "\n";
    }
}
