import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import montecarlo.internal.KernelChoice;

/** Times one Java implementation on the workloads that match a pattern, and prints rows of bench.csv. */
final class Timing {
    private static final double SECONDS_PER_RUN = 0.1;
    private static final double WARM_UP_SECONDS = 0.3;

    /** The first workload also waits for the code that all of them share to be compiled. */
    private static final double FIRST_WARM_UP_SECONDS = 2;

    private static final int TIMED_RUNS = 7;

    private Timing() {}

    public static void main(String[] arguments) throws InterruptedException {
        String name = arguments[0];
        if (name.startsWith("workbook")) {
            KernelChoice.settleAll();
        }
        List<Entry> entries = new ArrayList<>();
        for (Workload workload : Workload.values()) {
            String label = workload.name().toLowerCase(Locale.ROOT);
            Pricer pricer = switch (name) {
                case "java-loop" -> LoopPricers.of(workload);
                case "ssj" -> SsjPricers.of(workload);
                default -> WorkbookPricers.of(workload, name.equals("workbook-lambda"));
            };
            int mostThreads = pricer != null && label.matches(arguments[1])
                    ? Math.min(2, Runtime.getRuntime().availableProcessors())
                    : 0;
            for (int threads = 1; threads <= mostThreads; threads++) {
                double warmUp = entries.isEmpty() ? FIRST_WARM_UP_SECONDS : WARM_UP_SECONDS;
                entries.add(new Entry(label + "," + name + "," + threads, pricer, workload, threads, warmUp));
            }
        }
        // In rotation, so that a slow spell of the machine does not fall on all the runs of one workload.
        for (int seed = 1; seed <= TIMED_RUNS; seed++) {
            for (Entry entry : entries) {
                entry.time(seed);
            }
        }
        entries.forEach(System.out::println);
    }

    /** The best time of several runs, and the mean of their prices. */
    private static final class Entry {
        private final String label;
        private final Pricer pricer;
        private final int steps;
        private final int threads;
        private long paths;
        private double best = Double.POSITIVE_INFINITY;
        private double sum;
        private double variance;

        Entry(String label, Pricer pricer, Workload workload, int threads, double warmUp) {
            this.label = label;
            this.pricer = pricer;
            this.threads = threads;
            steps = workload.steps;
            boolean fixed = workload == Workload.EXERCISE;
            paths = fixed ? Workload.Put.PATHS : 2048;
            for (double warmed = 0; warmed < warmUp; ) {
                long start = System.nanoTime();
                pricer.price(paths, threads, 0);
                double seconds = (System.nanoTime() - start) / 1e9;
                if (!fixed && seconds < SECONDS_PER_RUN / 1.5) {
                    paths *= 2;
                } else {
                    warmed += seconds;
                }
            }
        }

        void time(long seed) {
            long start = System.nanoTime();
            Pricer.Price price = pricer.price(paths, threads, seed);
            best = Math.min(best, System.nanoTime() - start);
            sum += price.value();
            variance += price.standardError() * price.standardError();
        }

        @Override
        public String toString() {
            return label + "," + best / paths / steps + "," + sum / TIMED_RUNS + "," + Math.sqrt(variance) / TIMED_RUNS;
        }
    }
}
