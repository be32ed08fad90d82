package montecarlo.engine;

import static montecarlo.internal.Kernels.BLOCK;

import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;

/**
 * Shares a run's blocks among threads in chunks, and merges the chunks' results in order. The chunks depend on the
 * problem alone, so the result has the same bits on any number of threads.
 *
 * @param <R> what is kept of a chunk
 */
final class BlockRunner<R> {
    /** What to do with the values. */
    interface Reducer<R> {
        R newChunk();

        /** Called on many threads at once; may overwrite the values. */
        void addBlock(R chunk, long block, double[][] values, int count);

        /** Called for one chunk at a time, in order. */
        void merge(R chunk);
    }

    private static final int FEWEST_CHUNKS = 64;
    private static final int ROWS_PER_CHUNK = 512;

    /** Bounds the results that wait for a slow thread, and so the memory. */
    private static final int MOST_CHUNKS_AHEAD = 256;

    /** A run that ends sooner is not worth a second thread. */
    private static final long NANOS_ALONE = 200_000;

    private final PreparedRun run;
    private final Reducer<R> reducer;
    private final long blocks;
    private final long blocksPerChunk;
    private final long chunks;
    private final Thread caller = Thread.currentThread();
    private final long start = System.nanoTime();
    private final List<Thread> helpers = new ArrayList<>();
    private final Map<Long, R> waiting = new HashMap<>();
    private boolean helpersStarted;
    private long taken;
    private long merged;
    private long reported;
    private volatile Throwable failure;

    private BlockRunner(PreparedRun run, Reducer<R> reducer) {
        this.run = run;
        this.reducer = reducer;
        blocks = (run.groups().total() - 1) / BLOCK + 1;
        blocksPerChunk = Math.max(
                1,
                Math.min(
                        blocks / FEWEST_CHUNKS,
                        ROWS_PER_CHUNK / run.dimensions().dimension()));
        chunks = (blocks - 1) / blocksPerChunk + 1;
    }

    static <R> void run(PreparedRun run, Reducer<R> reducer) {
        double evaluations = (double) run.groups().total() * run.options().evaluationsPerSample();
        ProgressMeter.over(evaluations, () -> new BlockRunner<>(run, reducer).complete());
    }

    private Void complete() {
        work();
        for (Thread helper : helpers) {
            while (helper.isAlive()) {
                if (failure != null) {
                    // Ends any run that the user's lambda has started inside this one.
                    helpers.forEach(Thread::interrupt);
                }
                try {
                    helper.join();
                } catch (InterruptedException e) {
                    fail(e);
                }
            }
        }
        // The kernel shows no nested causes, so the user's own exception goes out as it is.
        if (failure instanceof RuntimeException own) {
            throw own;
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof InterruptedException) {
            caller.interrupt();
            throw new CancellationException("the run was interrupted");
        }
        // Other JVM languages let a lambda throw a checked exception.
        if (failure != null) {
            throw new UndeclaredThrowableException(failure, failure.toString());
        }
        report(run.groups().total());
        return null;
    }

    private void work() {
        try {
            Sampler sampler = new Sampler(run);
            for (long chunk = take(); chunk >= 0; chunk = take()) {
                R result = reducer.newChunk();
                long end = Math.min(blocks, (chunk + 1) * blocksPerChunk);
                for (long block = chunk * blocksPerChunk; block < end && failure == null; block++) {
                    int count = (int) Math.min(BLOCK, run.groups().total() - block * BLOCK);
                    reducer.addBlock(result, block, sampler.sample(block, count), count);
                    if (Thread.currentThread() == caller) {
                        supervise(block * BLOCK + count);
                    }
                }
                hand(chunk, result);
            }
        } catch (Exception | Error e) {
            fail(e);
        }
    }

    private void supervise(long samplesReached) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        report(samplesReached);
        if (!helpersStarted && System.nanoTime() - start > NANOS_ALONE) {
            helpersStarted = true;
            long threads = Math.min(run.dimensions().affordableThreads(run.options().threads), chunks);
            for (int i = 1; i < threads; i++) {
                Thread helper = new Thread(this::work, "monte-carlo-" + i);
                helper.setDaemon(true);
                helper.start();
                helpers.add(helper);
            }
        }
    }

    private void report(long samplesReached) {
        ProgressMeter.advance((samplesReached - reported) * run.options().evaluationsPerSample());
        reported = samplesReached;
    }

    private synchronized long take() throws InterruptedException {
        while (failure == null && taken < chunks && taken >= merged + MOST_CHUNKS_AHEAD) {
            wait();
        }
        return failure == null && taken < chunks ? taken++ : -1;
    }

    private synchronized void hand(long chunk, R result) {
        waiting.put(chunk, result);
        while (waiting.containsKey(merged)) {
            reducer.merge(waiting.remove(merged++));
        }
        notifyAll();
    }

    private synchronized void fail(Throwable cause) {
        if (failure == null) {
            failure = cause;
        }
        notifyAll();
    }
}
