package montecarlo.numerics;

import java.util.Arrays;
import montecarlo.internal.ExpSeries;
import montecarlo.internal.KernelChoice;
import montecarlo.internal.LogSeries;

/**
 * The exponential and the logarithm, within 2 ulp of the truth for every double and with the same bits on every
 * machine.
 *
 * <p>{@code Math.exp} and {@code Math.log} may differ between the interpreter, the compiler and processors, and
 * {@code StrictMath} is slow. These use only the operations that IEEE 754 rounds exactly.
 */
public final class Elementary {
    private Elementary() {}

    /** The exponential eˣ. */
    public static double exp(double x) {
        return ExpSeries.exp(x);
    }

    /** Sets {@code out[i] = exp(in[i])} for i below count, with SIMD where there is some. */
    public static void exp(double[] in, double[] out, int count) {
        KernelChoice.EXP.on(count).exp(in == out ? Arrays.copyOf(in, count) : in, out, count);
    }

    /** Sets {@code out[i] = log(in[i])} for i below count, with SIMD where there is some. */
    public static void log(double[] in, double[] out, int count) {
        KernelChoice.LOG.on(count).log(in == out ? Arrays.copyOf(in, count) : in, out, count);
    }

    /** The natural logarithm. */
    public static double log(double x) {
        return LogSeries.log(x);
    }
}
