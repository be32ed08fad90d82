package montecarlo.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntSupplier;

/**
 * Chooses each kernel's implementation. Vector API code crawls until it is compiled, and stays slow where the processor
 * lacks an instruction. Both kinds give the same bits, so a kernel starts scalar. Once it has had enough work, a
 * background thread exercises the SIMD one, and changes over in mid-run when that has been timed as faster.
 */
public enum KernelChoice {
    BITS,
    NORMALS,
    UNIFORMS,
    SOBOL,
    EXP,
    LOG,
    LIST,
    DOT,
    TRANSFORM;

    /** Below this many values in all, compiling a SIMD kernel would cost more than it saves. */
    private static final long WORTH_COMPILING_FOR = 20_000_000;

    /** Until the scalar kernel is compiled too, beating it shows nothing. */
    private static final int FEWEST_ROUNDS = 4;

    /** Several times what the compiler needs; a few seconds in all. */
    private static final int MOST_ROUNDS = 400;

    private static final long PATIENCE_NANOS = 3_000_000_000L;
    private static final int CALLS_TIMED = 50;

    volatile Kernels chosen = ScalarKernels.INSTANCE;
    private volatile Thread warmUp;
    private long started;

    /** Threads may lose some of each other's additions, which only delays the warm-up. */
    private long work;

    /** The fastest implementation that is ready now, for a call on this many values. */
    public Kernels on(int values) {
        if (warmUp == null) {
            work += values;
            if (work >= WORTH_COMPILING_FOR) {
                startWarmUp();
            }
        }
        return chosen;
    }

    /** Waits for the choice of every kernel that has had any work, but not for long: a race may be lost only slowly. */
    public static void settleThoseInUse() throws InterruptedException {
        List<KernelChoice> kernels =
                Arrays.stream(values()).filter(kernel -> kernel.work > 0).toList();
        kernels.forEach(KernelChoice::startWarmUp);
        for (KernelChoice kernel : kernels) {
            TimeUnit.NANOSECONDS.timedJoin(kernel.warmUp, kernel.started + PATIENCE_NANOS - System.nanoTime());
        }
    }

    /** Waits for every choice to be final. */
    public static void settleAll() throws InterruptedException {
        for (KernelChoice kernel : values()) {
            kernel.startWarmUp();
            kernel.warmUp.join();
        }
    }

    private synchronized void startWarmUp() {
        if (warmUp == null) {
            Thread thread = new Thread(() -> simd().filter(this::becomesFaster).ifPresent(simd -> chosen = simd));
            thread.setName("simd-warm-up");
            thread.setDaemon(true);
            thread.start();
            started = System.nanoTime();
            warmUp = thread;
        }
    }

    static Optional<Kernels> simd() {
        try {
            return Optional.of((Kernels) Class.forName("montecarlo.internal.SimdKernels")
                    .getDeclaredConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException | LinkageError withoutVectorApi) {
            return Optional.empty();
        }
    }

    private boolean becomesFaster(Kernels simd) {
        Consumer<Kernels> job = sampleJob();
        try {
            for (int round = 0; round < MOST_ROUNDS; round++) {
                if (bestTime(job, simd) < bestTime(job, ScalarKernels.INSTANCE) && round >= FEWEST_ROUNDS) {
                    return true;
                }
                // The compiler needs the processor more than this thread does.
                Thread.sleep(10);
            }
            return false;
        } catch (InterruptedException | LinkageError stayScalar) {
            return false;
        }
    }

    private Consumer<Kernels> sampleJob() {
        int count = Kernels.BLOCK;
        Xoshiro spare = new Xoshiro(0);
        long[] bits = new long[count + Kernels.LAG];
        Arrays.setAll(bits, i -> spare.next());
        long[] state = bits.clone();
        long[] words = bits.clone();
        int[] places = new int[count];
        double[] in = new double[count];
        Arrays.setAll(in, i -> spare.uniform());
        // The calls end in each way that a loop can, so that a real run holds no surprise for the compiled code.
        in[count - 1] = -ExpSeries.RANGE;
        IntSupplier some = () -> count - (int) (spare.next() & 1) * (Kernels.LANES - 1);
        double[][] out = new double[4][count];
        double[][] rows = {in, in, in, in, in, in, in, in};
        double[][] weights = new double[out.length][rows.length];
        return switch (this) {
            case BITS -> kernels -> kernels.randomBits(state, bits);
            case NORMALS -> kernels -> kernels.normals(state, bits, out[0], spare, words);
            case UNIFORMS -> kernels -> kernels.uniforms(bits, out[0]);
            case SOBOL -> kernels -> kernels.sobol(new SobolAxis(places, bits), 1, out[0], 0, some.getAsInt());
            case EXP -> kernels -> kernels.exp(in, out[0], some.getAsInt());
            case LOG -> kernels -> kernels.log(in, out[0], some.getAsInt());
            case LIST -> kernels -> kernels.listNotPositive(in, some.getAsInt(), places);
            case DOT -> kernels -> kernels.dot(in, in, some.getAsInt());
            case TRANSFORM -> kernels -> kernels.transform(weights, rows, out, count);
        };
    }

    private static long bestTime(Consumer<Kernels> job, Kernels kernels) {
        long best = Long.MAX_VALUE;
        for (int call = 0; call < CALLS_TIMED; call++) {
            long start = System.nanoTime();
            job.accept(kernels);
            best = Math.min(best, System.nanoTime() - start);
        }
        return best;
    }
}
