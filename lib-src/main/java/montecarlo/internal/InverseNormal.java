package montecarlo.internal;

import java.util.Arrays;

/** Φ⁻¹ by Wichura's three rational approximations (algorithm AS 241), good to about 1 part in 10¹⁵. */
public final class InverseNormal {
    private static final double CENTRE = 0.425;
    private static final double CENTRE_SQUARED = 0.180625;
    private static final double TAIL_START = 1.6;
    private static final double FAR_START = 5;

    private static final Septic CENTRE_TOP = new Septic(
            2.5090809287301226727e+3,
            3.3430575583588128105e+4,
            6.7265770927008700853e+4,
            4.5921953931549871457e+4,
            1.3731693765509461125e+4,
            1.9715909503065514427e+3,
            1.3314166789178437745e+2,
            3.3871328727963666080e+0);
    private static final Septic CENTRE_BOTTOM = new Septic(
            5.2264952788528545610e+3,
            2.8729085735721942674e+4,
            3.9307895800092710610e+4,
            2.1213794301586595867e+4,
            5.3941960214247511077e+3,
            6.8718700749205790830e+2,
            4.2313330701600911252e+1,
            1);
    private static final Septic TAIL_TOP = new Septic(
            7.74545014278341407640e-4,
            2.27238449892691845833e-2,
            2.41780725177450611770e-1,
            1.27045825245236838258e+0,
            3.64784832476320460504e+0,
            5.76949722146069140550e+0,
            4.63033784615654529590e+0,
            1.42343711074968357734e+0);
    private static final Septic TAIL_BOTTOM = new Septic(
            1.05075007164441684324e-9,
            5.47593808499534494600e-4,
            1.51986665636164571966e-2,
            1.48103976427480074590e-1,
            6.89767334985100004550e-1,
            1.67638483018380384940e+0,
            2.05319162663775882187e+0,
            1);
    private static final Septic FAR_TOP = new Septic(
            2.01033439929228813265e-7,
            2.71155556874348757815e-5,
            1.24266094738807843860e-3,
            2.65321895265761230930e-2,
            2.96560571828504891230e-1,
            1.78482653991729133580e+0,
            5.46378491116411436990e+0,
            6.65790464350110377720e+0);
    private static final Septic FAR_BOTTOM = new Septic(
            2.04426310338993978564e-15,
            1.42151175831644588870e-7,
            1.84631831751005468180e-5,
            7.86869131145613259100e-4,
            1.48753612908506148525e-2,
            1.36929880922735805310e-1,
            5.99832206555887937690e-1,
            1);

    /** A polynomial of degree 7, with its coefficients from the seventh power down to the constant. */
    private record Septic(double c7, double c6, double c5, double c4, double c3, double c2, double c1, double c0) {
        double at(double x) {
            double xx = x * x;
            return (((xx * c7 + c5) * xx + c3) * xx + c1) * x + (((xx * c6 + c4) * xx + c2) * xx + c0);
        }
    }

    private final double[] arguments = new double[Kernels.BLOCK];
    private final double[] ratios = new double[Kernels.BLOCK];
    private final int[] tails = new int[Kernels.BLOCK];

    /** Room for one thread to invert rows in. */
    public InverseNormal() {}

    /** Φ⁻¹(p) for 0 &lt; p &lt; 1. */
    public static double of(double p) {
        double q = p - 0.5;
        if (Math.abs(q) <= CENTRE) {
            return q * ratio(CENTRE_TOP, CENTRE_BOTTOM, CENTRE_SQUARED - q * q);
        }
        double r = depth(p);
        return Math.copySign(
                r < FAR_START
                        ? ratio(TAIL_TOP, TAIL_BOTTOM, r - TAIL_START)
                        : ratio(FAR_TOP, FAR_BOTTOM, r - FAR_START),
                q);
    }

    private static double ratio(Septic top, Septic bottom, double x) {
        return top.at(x) / bottom.at(x);
    }

    /** Sets {@code out[i] = of(p[i])} for i below count, in short passes that the processor can overlap. */
    public void apply(double[] p, double[] out, int count) {
        centreArguments(p, arguments, count);
        centreQuantiles(p, arguments, out, count);
        // The argument is positive just where p is in the centre.
        int found = KernelChoice.LIST.on(count).listNotPositive(arguments, count, tails);
        for (int j = 0; j < found; j++) {
            ratios[j] = p[tails[j]];
        }
        // Whole vectors leave no slow scalar remainder.
        int padded = (found + 7) & -8;
        Arrays.fill(ratios, found, padded, 0.5);
        lesserSides(ratios, padded);
        KernelChoice.LOG.on(padded).log(ratios, arguments, padded);
        depths(arguments, padded);
        tailRatios(arguments, ratios, padded);
        for (int j = 0; j < found; j++) {
            int i = tails[j];
            out[i] = arguments[j] < FAR_START - TAIL_START ? Math.copySign(ratios[j], p[i] - 0.5) : of(p[i]);
        }
    }

    private static void centreArguments(double[] p, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double q = p[i] - 0.5;
            out[i] = CENTRE_SQUARED - q * q;
        }
    }

    private static void centreQuantiles(double[] p, double[] arguments, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = (p[i] - 0.5) * ratio(CENTRE_TOP, CENTRE_BOTTOM, arguments[i]);
        }
    }

    private static void tailRatios(double[] arguments, double[] out, int count) {
        for (int j = 0; j < count; j++) {
            out[j] = ratio(TAIL_TOP, TAIL_BOTTOM, arguments[j]);
        }
    }

    private static void lesserSides(double[] p, int count) {
        for (int j = 0; j < count; j++) {
            p[j] = Math.min(p[j], 1 - p[j]);
        }
    }

    private static void depths(double[] logs, int count) {
        for (int j = 0; j < count; j++) {
            logs[j] = Math.sqrt(-logs[j]) - TAIL_START;
        }
    }

    private static double depth(double p) {
        return Math.sqrt(-LogSeries.log(Math.min(p, 1 - p)));
    }
}
