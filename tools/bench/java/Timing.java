import java.util.Locale;
import montecarlo.internal.KernelChoice;

/** Times one Java implementation on the workloads that match a pattern, and prints rows of bench.csv. */
final class Timing {
    private static final double SECONDS_PER_RUN = 0.2;
    private static final int WARM_UP_RUNS = 2;
    private static final int TIMED_RUNS = 3;

    private Timing() {}

    public static void main(String[] arguments) throws InterruptedException {
        String name = arguments[0];
        if (name.startsWith("workbook")) {
            KernelChoice.settleAll();
        }
        for (Workload workload : Workload.values()) {
            String label = workload.name().toLowerCase(Locale.ROOT);
            if (!label.matches(arguments[1])) {
                continue;
            }
            Pricer pricer = switch (name) {
                case "java-loop" -> LoopPricers.of(workload);
                case "ssj" -> SsjPricers.of(workload);
                default -> WorkbookPricers.of(workload, name.equals("workbook-lambda"));
            };
            for (int threads = 1;
                    pricer != null
                            && threads <= Math.min(2, Runtime.getRuntime().availableProcessors());
                    threads++) {
                System.out.println(label + "," + name + "," + threads + "," + measure(pricer, workload, threads));
            }
        }
    }

    /** The best time of several runs, and the mean of their prices. */
    private static String measure(Pricer pricer, Workload workload, int threads) {
        boolean fixed = workload == Workload.EXERCISE;
        long paths = fixed ? Workload.Put.PATHS : 2048;
        for (int warm = 0; warm < WARM_UP_RUNS; ) {
            long start = System.nanoTime();
            pricer.price(paths, threads, 0);
            if (!fixed && (System.nanoTime() - start) / 1e9 < SECONDS_PER_RUN / 1.5) {
                paths *= 2;
            } else {
                warm++;
            }
        }
        double best = Double.POSITIVE_INFINITY;
        double sum = 0;
        double variance = 0;
        for (int seed = 1; seed <= TIMED_RUNS; seed++) {
            long start = System.nanoTime();
            Pricer.Price price = pricer.price(paths, threads, seed);
            best = Math.min(best, System.nanoTime() - start);
            sum += price.value();
            variance += price.standardError() * price.standardError();
        }
        return best / paths / workload.steps + "," + sum / TIMED_RUNS + "," + Math.sqrt(variance) / TIMED_RUNS;
    }
}
