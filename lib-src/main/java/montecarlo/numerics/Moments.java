package montecarlo.numerics;

import java.util.Arrays;
import montecarlo.internal.Require;

/**
 * Running mean and variance in constant memory.
 *
 * <p>It keeps sums of powers of deviations from the mean, so a large mean does not swamp a small variance. It keeps
 * them in units of a power of two, so samples near 1e-200 do not vanish when squared. Two summaries a and b, with
 * δ the difference of their means, merge by M₂ = M₂ᵃ + M₂ᵇ + δ² nᵃnᵇ/n, and likewise for the higher powers.
 */
public final class Moments {
    private static final double SMALLEST_SAFE_SQUARES = 0x1p-300;
    private static final double LARGEST_SAFE_SQUARES = 0x1p300;

    private long count;
    private double mean;
    private double unit = 1;
    private double squares;
    private double cubes;
    private double fourths;

    /** An empty summary. */
    public Moments() {}

    /** The summary of some finite numbers. */
    public static Moments of(double... samples) {
        return of(Require.finite("samples", samples), 0, samples.length);
    }

    /** The summary of {@code samples[from]} to {@code samples[to - 1]}; its mean is not finite if one is not. */
    public static Moments of(double[] samples, int from, int to) {
        Moments moments = new Moments();
        if (to > from) {
            moments.count = to - from;
            moments.mean = mean(samples, from, to);
            moments.sumPowers(samples, moments.mean, from, to);
            if (!(moments.squares > SMALLEST_SAFE_SQUARES && moments.squares < LARGEST_SAFE_SQUARES)) {
                double largest = 0;
                for (int i = from; i < to; i++) {
                    largest = Math.max(largest, Math.abs(samples[i] - moments.mean));
                }
                moments.unit = unitFor(largest);
                double[] scaled = new double[to - from];
                Arrays.setAll(scaled, i -> (samples[from + i] - moments.mean) * (1 / moments.unit));
                moments.sumPowers(scaled, 0, 0, scaled.length);
            }
        }
        return moments;
    }

    /** Measured from the first sample, so that equal samples have exactly their own value as mean. */
    static double mean(double[] samples, int from, int to) {
        double first = samples[from];
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            a += samples[i] - first;
            b += samples[i + 1] - first;
            c += samples[i + 2] - first;
            d += samples[i + 3] - first;
        }
        for (; i < to; i++) {
            a += samples[i] - first;
        }
        return first + ((a + b) + (c + d)) / (to - from);
    }

    private void sumPowers(double[] samples, double centre, int from, int to) {
        double second = 0;
        double third = 0;
        double fourth = 0;
        // Two at a time halves the chain of dependent additions.
        for (int i = from; i < to - 1; i += 2) {
            double x = samples[i] - centre;
            double y = samples[i + 1] - centre;
            double xx = x * x;
            double yy = y * y;
            second += xx + yy;
            third += xx * x + yy * y;
            fourth += xx * xx + yy * yy;
        }
        double odd = (to - from) % 2 == 1 ? samples[to - 1] - centre : 0;
        squares = second + odd * odd;
        cubes = third + odd * odd * odd;
        fourths = fourth + odd * odd * (odd * odd);
    }

    private static double unitFor(double size) {
        return Double.longBitsToDouble((long) (Math.max(Math.getExponent(size), -1022) + 1023) << 52);
    }

    /** Adds one sample. */
    public void add(double sample) {
        Moments single = new Moments();
        single.count = 1;
        single.mean = Require.finite("sample", sample);
        add(single);
    }

    /** Adds all the samples that another summary holds. */
    public void add(Moments other) {
        if (other.count == 0) {
            return;
        }
        double n = (double) count + other.count;
        double p = count / n;
        double q = other.count / n;
        double gap = count == 0 ? 0 : other.mean - mean;
        double newUnit = Math.max(unitFor(gap), Math.max(squares > 0 ? unit : 0, other.squares > 0 ? other.unit : 0));
        double mine = squares > 0 ? unit / newUnit : 0;
        double theirs = other.squares > 0 ? other.unit / newUnit : 0;
        double a2 = squares * mine * mine;
        double b2 = other.squares * theirs * theirs;
        double a3 = cubes * mine * mine * mine;
        double b3 = other.cubes * theirs * theirs * theirs;
        double d = gap / newUnit;
        double between = d * d * n * p * q;
        fourths = fourths * (mine * mine) * (mine * mine)
                + other.fourths * (theirs * theirs) * (theirs * theirs)
                + between * d * d * (p * p - p * q + q * q)
                + 6 * d * d * (p * p * b2 + q * q * a2)
                + 4 * d * (p * b3 - q * a3);
        cubes = a3 + b3 + between * d * (p - q) + 3 * d * (p * b2 - q * a2);
        squares = a2 + b2 + between;
        unit = newUnit;
        mean = count == 0 ? other.mean : mean + gap * q;
        count += other.count;
    }

    /** The number of samples. */
    public long count() {
        return count;
    }

    /** The sample mean; NaN without samples. */
    public double mean() {
        return count == 0 ? Double.NaN : mean;
    }

    /** The sample variance, with divisor n − 1; NaN below two samples. */
    public double variance() {
        return count < 2 ? Double.NaN : squares / (count - 1) * unit * unit;
    }

    /** The root of the sample variance. */
    public double standardDeviation() {
        return count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1)) * unit;
    }

    /** The standard error of the mean, s/√n. */
    public double standardError() {
        return standardDeviation() / Math.sqrt(count);
    }

    /** The third standardised moment: 0 for a symmetric law. */
    public double skewness() {
        return Math.sqrt(count) * cubes / (squares * Math.sqrt(squares));
    }

    /** The fourth standardised moment: 3 for a normal law. */
    public double kurtosis() {
        return count * (fourths / squares) / squares;
    }

    /**
     * How many samples carry the variance: (Σd²)² / Σd⁴ for deviations d, which is n / kurtosis. It is about k when
     * k samples are far from all the rest, and 0 when all are equal.
     */
    public double effectiveCount() {
        return squares > 0 ? count / kurtosis() : 0;
    }
}
