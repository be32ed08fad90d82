package montecarlo.engine;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import montecarlo.internal.KernelChoice;

/** How long a run took, and how long it takes once the compiler has finished with it. */
public final class Timing {
    /** For a result that the library did not run. */
    public static final Timing NONE = new Timing(Double.NaN, () -> Double.NaN);

    /** A run this long has paid for its own compiling. */
    private static final double LONG_RUN = 2;

    private static final int MOST_RUNS = 16;
    private static final double SECONDS_A_ROUND = 0.04;
    private static final long PAUSE_MILLIS = 30;
    private static final double MOST_SECONDS = 1.5;
    private static final double IMPROVEMENT = 0.95;

    private final double seconds;
    private final DoubleSupplier measurement;
    private Double warm;
    private int runs = 1;

    private Timing(double seconds, DoubleSupplier measurement) {
        this.seconds = seconds;
        this.measurement = measurement;
    }

    /** The timing of a run that started at this reading of {@link System#nanoTime} and can be repeated. */
    public static Timing since(long start, Runnable run) {
        double first = secondsSince(start);
        return new Timing(first, () -> first > LONG_RUN ? first : quickest(run, first));
    }

    /** The time of the run itself. */
    public double seconds() {
        return seconds;
    }

    /** The time of the quickest repeat, measured on the first call. */
    public synchronized double warmSeconds() {
        if (warm == null) {
            warm = measurement.getAsDouble();
        }
        return warm;
    }

    /** The timing of this run and another together. */
    public Timing plus(Timing other) {
        // A long sum must not hold on to every run in it, nor nest as deep as it is long.
        boolean repeatable = runs + other.runs <= MOST_RUNS;
        double both = seconds + other.seconds;
        Timing sum = new Timing(both, repeatable ? () -> warmSeconds() + other.warmSeconds() : () -> both);
        sum.runs = Math.min(runs + other.runs, MOST_RUNS);
        return sum;
    }

    /** Repeats in rounds, until one is no quicker than the last and the compiler is idle on both sides of it. */
    private static double quickest(Runnable run, double first) {
        try {
            KernelChoice.settleThoseInUse();
            long start = System.nanoTime();
            double best = first;
            boolean wasIdle = false;
            boolean calm = false;
            while (!calm && secondsSince(start) < MOST_SECONDS) {
                double latest = quickestOfARound(run);
                boolean idle = isCompilerIdle();
                calm = wasIdle && idle && latest > IMPROVEMENT * best;
                wasIdle = idle;
                best = Math.min(best, latest);
            }
            return best;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the timing was interrupted");
        }
    }

    private static double quickestOfARound(Runnable run) {
        long start = System.nanoTime();
        double best = Double.POSITIVE_INFINITY;
        do {
            long before = System.nanoTime();
            run.run();
            best = Math.min(best, secondsSince(before));
        } while (secondsSince(start) < SECONDS_A_ROUND);
        return best;
    }

    /** Java reports a compilation only when it ends, but the process's time shows one that is under way. */
    private static boolean isCompilerIdle() throws InterruptedException {
        long before = processMillis();
        Thread.sleep(PAUSE_MILLIS);
        return processMillis() - before < PAUSE_MILLIS * 0.6;
    }

    private static long processMillis() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .map(Duration::toMillis)
                .orElse(0L);
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
