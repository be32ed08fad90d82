import montecarlo.estimation.Estimate;
import montecarlo.estimation.MonteCarlo;
import montecarlo.finance.Barrier;
import montecarlo.finance.CorrelatedGbm;
import montecarlo.finance.Gbm;
import montecarlo.finance.Model;
import montecarlo.finance.Monitoring;
import montecarlo.finance.Payoff;
import montecarlo.finance.Payoffs;
import montecarlo.finance.PricePath;
import montecarlo.finance.TimeGrid;

/** The library through its public API, with its own payoffs or with a user's. */
final class WorkbookPricers {
    static final Gbm STOCK = Gbm.riskNeutral(Workload.SPOT, Workload.RATE, Workload.VOLATILITY);

    private WorkbookPricers() {}

    static Pricer of(Workload workload, boolean usersPayoff) {
        MonteCarlo<Payoff> simulation = simulation(workload, usersPayoff ? usersPayoff(workload) : payoff(workload));
        return (paths, threads, seed) -> {
            Estimate estimate = simulation.threads(threads).seed(seed).run(paths);
            return new Pricer.Price(estimate.value(), estimate.standardError());
        };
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
        Model model = workload == Workload.EULER || workload == Workload.BARRIER ? STOCK.euler() : STOCK;
        return MonteCarlo.of(model, TimeGrid.uniform(Workload.MATURITY, workload.steps), payoff);
    }

    static Payoff payoff(Workload workload) {
        return switch (workload) {
            case EUROPEAN, EULER -> Payoffs.call(Workload.STRIKE);
            case ASIAN -> Payoffs.asianCall(Workload.STRIKE);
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
