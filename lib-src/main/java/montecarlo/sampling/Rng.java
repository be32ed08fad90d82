package montecarlo.sampling;

import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import montecarlo.internal.Require;
import montecarlo.internal.Xoshiro;
import montecarlo.internal.Ziggurat;

/**
 * The book's generator for loops written by hand: xoshiro256++ with ziggurat normals, the methods that the engine
 * uses. A seed gives the same uniforms and normals everywhere (inherited methods, such as {@code nextExponential}, are
 * the JDK's own), and neighbouring seeds give unrelated ones. One thread at a time.
 */
public final class Rng implements RandomGenerator {
    private final Xoshiro source;

    /** A generator from any seed, zero and negative ones included. */
    public Rng(long seed) {
        source = new Xoshiro(seed);
    }

    @Override
    public long nextLong() {
        return source.next();
    }

    /** A uniform number on (0, 1), never 0 or 1, so its logarithm and its normal quantile are finite. */
    @Override
    public double nextDouble() {
        return source.uniform();
    }

    /** A standard normal number. */
    @Override
    public double nextGaussian() {
        return Ziggurat.normal(source.next(), source);
    }

    /** A normal number with the given mean and standard deviation. */
    @Override
    public double nextGaussian(double mean, double standardDeviation) {
        return Require.finite("mean", mean)
                + Require.nonNegative("standardDeviation", standardDeviation) * nextGaussian();
    }

    /** The next {@code count} uniforms. */
    public double[] uniforms(int count) {
        return draw(count, this::nextDouble);
    }

    /** The next {@code count} standard normals. */
    public double[] normals(int count) {
        return draw(count, this::nextGaussian);
    }

    private static double[] draw(int count, DoubleSupplier next) {
        Require.fitsInMemory("an array of that many random numbers", Require.atLeast("count", count, 0));
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = next.getAsDouble();
        }
        return values;
    }
}
