import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import montecarlo.estimation.Estimate;
import montecarlo.estimation.LongstaffSchwartz;
import montecarlo.estimation.MonteCarlo;
import montecarlo.finance.Barrier;
import montecarlo.finance.Construction;
import montecarlo.finance.CorrelatedGbm;
import montecarlo.finance.Gbm;
import montecarlo.finance.Heston;
import montecarlo.finance.Model;
import montecarlo.finance.Monitoring;
import montecarlo.finance.Payoff;
import montecarlo.finance.Payoffs;
import montecarlo.finance.PricePath;
import montecarlo.finance.Sde;
import montecarlo.finance.TimeGrid;
import montecarlo.numerics.Elementary;
import montecarlo.numerics.Matrices;

/** The library through its public API, with its own payoffs or with a user's. */
final class WorkbookPricers {
    static final Gbm STOCK = Gbm.riskNeutral(Workload.SPOT, Workload.RATE, Workload.VOLATILITY);

    private static final Model MANY_STOCKS = CorrelatedGbm.of(
            Matrices.equalCorrelations(Workload.Adjoint.STOCKS, Workload.Adjoint.RHO),
            Stream.generate(() -> STOCK).limit(Workload.Adjoint.STOCKS).toArray(Gbm[]::new));

    private WorkbookPricers() {}

    static Pricer of(Workload workload, boolean usersPayoff) {
        Payoff payoff = usersPayoff ? usersPayoff(workload) : payoff(workload);
        if (payoff == null) {
            return null;
        }
        MonteCarlo<Payoff> simulation = simulation(workload, payoff);
        List<MonteCarlo<Payoff>> greeks = workload == Workload.ADJOINT ? greeks() : List.of();
        return (paths, threads, seed) -> {
            Estimate estimate = workload == Workload.EXERCISE
                    ? fittedPut((int) paths, seed)
                    : simulation
                            .threads(threads)
                            .seed(seed)
                            .runWith(greeks, paths)
                            .get(greeks.isEmpty() ? 0 : 1);
            return new Pricer.Price(estimate.value(), estimate.standardError());
        };
    }

    /** The fit, and a small run to check it by. */
    private static Estimate fittedPut(int paths, long seed) {
        Gbm stock = Gbm.riskNeutral(Workload.Put.SPOT, Workload.Put.RATE, Workload.Put.VOLATILITY);
        TimeGrid dates = TimeGrid.uniform(Workload.MATURITY, Workload.EXERCISE.steps);
        Payoff rule = LongstaffSchwartz.of(stock, dates, x -> Workload.Put.STRIKE - x[0])
                .fit(paths, seed);
        return MonteCarlo.of(stock, dates, rule).seed(seed).run(paths / 25);
    }

    /** The vegas, then the deltas. */
    private static List<MonteCarlo<Payoff>> greeks() {
        final int stocks = Workload.Adjoint.STOCKS;
        final double sigma = Workload.VOLATILITY;
        double centre = Math.log(Workload.SPOT) + Workload.RATE + sigma * sigma / 2;
        Payoff call = payoff(Workload.ADJOINT);
        return MonteCarlo.several(MANY_STOCKS, TimeGrid.uniform(Workload.MATURITY, 1), 2 * stocks, (path, out) -> {
            if (call.value(path) > 0) {
                double[] s = new double[stocks];
                for (int k = 0; k < stocks; k++) {
                    s[k] = path.asset(k).last();
                }
                Elementary.log(s, out, stocks);
                for (int k = 0; k < stocks; k++) {
                    out[k] = s[k] * (out[k] - centre) * (1 / (sigma * stocks));
                    s[k] *= 1 / (Workload.SPOT * stocks);
                }
                System.arraycopy(s, 0, out, stocks, stocks);
            }
        });
    }

    static MonteCarlo<Payoff> simulation(Workload workload, Payoff payoff) {
        if (workload == Workload.BASKET) {
            Gbm[] stocks = new Gbm[3];
            for (int k = 0; k < stocks.length; k++) {
                stocks[k] = Gbm.riskNeutral(
                        Workload.Basket.SPOTS[k], Workload.Basket.RATE, Workload.Basket.VOLATILITIES[k]);
            }
            return MonteCarlo.of(
                    CorrelatedGbm.of(Workload.Basket.CORRELATION, stocks), Workload.Basket.MATURITY, payoff);
        }
        Model model = switch (workload) {
            case EULER, BARRIER -> STOCK.euler();
            case HESTON ->
                new Heston(
                                Workload.SPOT,
                                Workload.RATE,
                                Workload.Variance.START,
                                Workload.Variance.KAPPA,
                                Workload.Variance.THETA,
                                Workload.Variance.XI,
                                Workload.Variance.RHO)
                        .quadraticExponential();
            case SDE ->
                Sde.of(
                                Workload.SPOT,
                                (t, s) -> Workload.RATE * s,
                                (t, s) -> Workload.ROOT_VOLATILITY * Math.sqrt(Math.max(s, 0)))
                        .discounted(Workload.RATE)
                        .euler();
            case ADJOINT -> MANY_STOCKS;
            default -> STOCK;
        };
        MonteCarlo<Payoff> run = MonteCarlo.of(model, TimeGrid.uniform(Workload.MATURITY, workload.steps), payoff);
        return switch (workload) {
            case BRIDGE -> run.bridge().sobol().randomised(Workload.REPLICATES);
            case COMPONENTS ->
                run.construction(Construction.PRINCIPAL_COMPONENTS).sobol().randomised(Workload.REPLICATES);
            default -> run;
        };
    }

    static Payoff payoff(Workload workload) {
        return switch (workload) {
            case EUROPEAN, EULER, HESTON, SDE, EXERCISE -> Payoffs.call(Workload.STRIKE);
            case ASIAN, BRIDGE, COMPONENTS -> Payoffs.asianCall(Workload.STRIKE);
            case LOOKBACK -> Payoffs.lookbackCall(Monitoring.SAMPLED_EXTREME);
            case ADJOINT ->
                Payoffs.basketCall(
                        Workload.STRIKE,
                        DoubleStream.generate(() -> 1.0 / Workload.Adjoint.STOCKS)
                                .limit(Workload.Adjoint.STOCKS)
                                .toArray());
            case BARRIER ->
                Payoffs.barrier(
                        Barrier.DOWN_AND_OUT,
                        Workload.LEVEL,
                        Payoffs.call(Workload.STRIKE),
                        Monitoring.SURVIVAL_PRODUCT);
            case BASKET -> Payoffs.basketCall(Workload.Basket.STRIKE, 1, 1, 1);
        };
    }

    /** Written from the path's values alone, without the library's averages or survival probabilities. */
    private static Payoff usersPayoff(Workload workload) {
        return switch (workload) {
            case EUROPEAN, EULER -> path -> Math.max(path.last() - Workload.STRIKE, 0);
            case ASIAN ->
                path -> {
                    double sum = 0;
                    for (int i = 1; i <= path.steps(); i++) {
                        sum += path.at(i);
                    }
                    return Math.max(sum / path.steps() - Workload.STRIKE, 0);
                };
            case BARRIER -> WorkbookPricers::downAndOut;
            case BASKET ->
                path -> Math.max(
                        path.last() + path.asset(1).last() + path.asset(2).last() - Workload.Basket.STRIKE, 0);
            default -> null;
        };
    }

    private static double downAndOut(PricePath path) {
        double value = path.last() - Workload.STRIKE;
        if (value <= 0 || path.minimum() <= Workload.LEVEL) {
            return 0;
        }
        for (int i = 0; i < path.steps(); i++) {
            value *= LoopPricers.survival(path.at(i), path.at(i + 1));
        }
        return value;
    }
}
