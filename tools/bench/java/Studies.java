import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import montecarlo.estimation.Estimate;
import montecarlo.estimation.MonteCarlo;
import montecarlo.finance.Analytic;
import montecarlo.finance.Construction;
import montecarlo.finance.Payoff;
import montecarlo.finance.Payoffs;
import montecarlo.finance.TimeGrid;
import montecarlo.internal.KernelChoice;

/** Whole jobs, timed on two threads. The benchmark starts this with a heap of 256 MB. */
final class Studies {
    private static final double WANTED_ERROR = 0.001;
    private static final int REPLICATES = 16;
    private static final int REPEATS = 21;

    private Studies() {}

    public static void main(String[] arguments) throws InterruptedException {
        weakErrors();
        KernelChoice.settleAll();
        scaling();
        quasiAgainstCrude();
    }

    private static void weakErrors() {
        List<MonteCarlo<Payoff>> grids = IntStream.rangeClosed(0, 6)
                .mapToObj(k -> MonteCarlo.of(
                        WorkbookPricers.STOCK.euler(),
                        TimeGrid.uniform(Workload.MATURITY, 1 << k),
                        Payoffs.call(Workload.STRIKE)))
                .toList();
        Estimate first = grids.get(0)
                .threads(2)
                .runWith(grids.subList(1, grids.size()), 100_000_000)
                .get(0);
        report("Giles's weak errors, 1e8 paths at 1, 2, 4, ..., 64 steps: %.1f s", first.seconds());
    }

    private static void scaling() {
        MonteCarlo<Payoff> european = simulation(Workload.EUROPEAN);
        european.run(100_000_000);
        double small = european.run(100_000_000).seconds();
        double large = european.run(1_000_000_000).seconds();
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        report("1e9 European paths in a %d MB heap: %.1f s, %.1f times as long as 1e8", heap, large, large / small);
    }

    private static void quasiAgainstCrude() {
        Estimate crude = simulation(Workload.ASIAN).run(20_000_000);
        double crudeSeconds = crude.seconds() * Math.pow(crude.standardError() / WANTED_ERROR, 2);
        TimeGrid dates = TimeGrid.uniform(Workload.MATURITY, Workload.STEPS);
        MonteCarlo<Payoff> quasi = simulation(Workload.ASIAN)
                .control(
                        Payoffs.geometricAsianCall(Workload.STRIKE),
                        Analytic.geometricAsianCall(WorkbookPricers.STOCK, dates, Workload.STRIKE))
                .construction(Construction.PRINCIPAL_COMPONENTS)
                .sobol()
                .randomised(REPLICATES);
        // Judged by the root mean square over many seeds, so that one lucky error bar cannot end the search.
        for (long points = 1024; ; points *= 2) {
            long size = points;
            List<Estimate> runs = IntStream.range(0, REPEATS)
                    .mapToObj(seed -> quasi.seed(seed).run(size))
                    .toList();
            double error = Math.sqrt(runs.stream()
                            .mapToDouble(run -> run.standardError() * run.standardError())
                            .sum()
                    / REPEATS);
            if (error <= WANTED_ERROR) {
                double seconds =
                        runs.stream().mapToDouble(Estimate::seconds).sorted().toArray()[REPEATS / 2];
                report(
                        "Asian call to a standard error of %s: crude %.1f s (extrapolated), scrambled Sobol' %.1f ms"
                                + " (%,d points, error %.5f), %,.0f times sooner",
                        WANTED_ERROR, crudeSeconds, 1000 * seconds, points, error, crudeSeconds / seconds);
                return;
            }
        }
    }

    private static MonteCarlo<Payoff> simulation(Workload workload) {
        return WorkbookPricers.simulation(workload, WorkbookPricers.payoff(workload))
                .threads(2);
    }

    private static void report(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
