package montecarlo.sampling;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Erf;

/**
 * Marsaglia and Tsang's ziggurat, spending its random bits exactly as NumPy does. The curve
 * f(x) = exp(−x²/2) is covered by 256 layers of equal area v. From the base upwards their right-hand
 * edges obey f(xᵢ₋₁) = f(xᵢ) + v/xᵢ, where x₂₅₅ is the one start that ends at x₀ = 0.
 */
final class NumpyZiggurat {
    private static final int LAYERS = 256;
    private static final double TAIL_START = 3.6541528853610088;
    private static final double[] EDGE = new double[LAYERS];
    /** The width of a rectangle as high as the base layer and with its area, tail included. */
    private static final double BASE_WIDTH;

    static {
        double tail = Math.sqrt(Math.PI / 2) * Erf.erfc(TAIL_START / Math.sqrt(2));
        double area = TAIL_START * curve(TAIL_START) + tail;
        BASE_WIDTH = area / curve(TAIL_START);
        EDGE[LAYERS - 1] = TAIL_START;
        for (int i = LAYERS - 1; i > 1; i--) {
            EDGE[i - 1] = Math.sqrt(-2 * StrictMath.log(curve(EDGE[i]) + area / EDGE[i]));
        }
    }

    private NumpyZiggurat() {}

    static double next(RandomGenerator source) {
        while (true) {
            // From the right: 8 bits for the layer (0 is the base), 1 for the sign, 52 for the position.
            long bits = source.nextLong();
            int layer = (int) bits & (LAYERS - 1);
            double x = (bits << 3 >>> 12) * 0x1p-52 * (layer == 0 ? BASE_WIDTH : EDGE[layer]);
            if (layer == 0 && x >= TAIL_START) {
                return signed(tail(source), bits, 17);
            }
            if (layer == 0 || x < EDGE[layer - 1] || underCurve(x, layer, source.nextDouble())) {
                return signed(x, bits, 8);
            }
        }
    }

    private static boolean underCurve(double x, int layer, double u) {
        double bottom = curve(EDGE[layer]);
        return bottom + u * (curve(EDGE[layer - 1]) - bottom) < curve(x);
    }

    /** Rejection from an exponential that touches the curve where the tail starts. */
    private static double tail(RandomGenerator source) {
        while (true) {
            double excess = -StrictMath.log1p(-source.nextDouble()) / TAIL_START;
            if (-2 * StrictMath.log1p(-source.nextDouble()) > excess * excess) {
                return TAIL_START + excess;
            }
        }
    }

    private static double signed(double x, long bits, int signBit) {
        return (bits >>> signBit & 1) == 0 ? x : -x;
    }

    private static double curve(double x) {
        return StrictMath.exp(-0.5 * x * x);
    }
}
