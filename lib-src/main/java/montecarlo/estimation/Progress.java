package montecarlo.estimation;

import java.util.function.Supplier;
import montecarlo.internal.Require;

/** Tells a display how far a long run has got. Runs inside a run count towards the outermost one. */
public final class Progress {
    /** One progress bar. Both methods are called on the thread that started the run. */
    public interface Display {
        /** Called a few times a second, once the run has lasted about a second. */
        void update(double fraction, double elapsedSeconds);

        /** Called once when the run ends, however it ends. */
        void close();
    }

    private static final long FIRST_UPDATE_NANOS = 800_000_000;
    private static final long UPDATE_NANOS = 200_000_000;
    private static final ThreadLocal<Progress> CURRENT = new ThreadLocal<>();
    private static volatile Supplier<Display> displays;

    private final long start = System.nanoTime();
    private final double total;
    private double done;
    private long nextUpdate = FIRST_UPDATE_NANOS;
    private Display display;

    private Progress(double total) {
        this.total = total;
    }

    /** Gives every later run that lasts long enough a display from this source. */
    public static void showWith(Supplier<Display> source) {
        displays = Require.present("source", source);
    }

    /** Does work that draws about {@code samples} samples in all, under one progress bar. */
    static <T> T over(double samples, Supplier<T> work) {
        if (CURRENT.get() != null) {
            return work.get();
        }
        Progress progress = new Progress(Require.positive("samples", samples));
        CURRENT.set(progress);
        try {
            return work.get();
        } finally {
            CURRENT.remove();
            if (progress.display != null) {
                progress.display.close();
            }
        }
    }

    static void advance(long samples) {
        Progress progress = CURRENT.get();
        progress.done += samples;
        long elapsed = System.nanoTime() - progress.start;
        if (elapsed >= progress.nextUpdate && displays != null) {
            progress.nextUpdate = elapsed + UPDATE_NANOS;
            if (progress.display == null) {
                progress.display = displays.get();
            }
            progress.display.update(Math.min(1, progress.done / progress.total), elapsed / 1e9);
        }
    }
}
