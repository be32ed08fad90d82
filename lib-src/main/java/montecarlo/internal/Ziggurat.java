package montecarlo.internal;

/**
 * Normals by Marsaglia and Tsang's ziggurat: 2,048 layers of equal area cover f(x) = exp(−x²/2), and a point of a
 * random layer is kept if it lies under f.
 *
 * <p>One 64-bit word gives the layer (bits 0 to 10), the sign (bit 11) and the position (bits 12 to 63). In 99.8% of
 * cases the point is in the layer's core, which lies wholly under the curve, and nothing more is needed.
 */
public final class Ziggurat {
    static final int LAYERS = 2048;
    static final int SIGN_SHIFT = 52;
    static final int POSITION_SHIFT = 48;
    static final long CORE_MASK = 0xffff;

    /** The start of the tail and the area of a layer, for which the layers end exactly at the top of f. */
    private static final double TAIL = 4.216370409511897;

    private static final double AREA = 0.0006126065176240461;

    /**
     * The bits of each layer's width. The last 16 hold the core's share of the layer, in 65,536ths, so that one look-up
     * serves for both; this moves a width by at most 1.5e-11 of itself.
     */
    private static final long[] WIDTH = new long[LAYERS];

    private static final double[] FLOOR = new double[LAYERS + 1];

    static {
        double width = AREA / curve(TAIL);
        for (int layer = 0; layer < LAYERS; layer++) {
            boolean top = layer == LAYERS - 1;
            FLOOR[layer + 1] = top ? 1 : FLOOR[layer] + AREA / width;
            double next = top ? 0 : Math.sqrt(-2 * LogSeries.log(FLOOR[layer + 1]));
            long core = (long) (next / width * (CORE_MASK + 1));
            WIDTH[layer] = Double.doubleToRawLongBits(width) & ~CORE_MASK | core;
            width = next;
        }
    }

    private Ziggurat() {}

    /** The normal that starts from these bits, with more from {@code spare} on the rare occasions that need them. */
    public static double normal(long firstBits, Xoshiro spare) {
        for (long bits = firstBits; ; bits = spare.next()) {
            double x = candidate(bits);
            if (inCore(bits)) {
                return x;
            }
            int layer = (int) bits & (LAYERS - 1);
            if (layer == 0) {
                return Math.abs(x) < TAIL ? x : Math.copySign(tail(spare), x);
            }
            if (FLOOR[layer] + spare.uniform() * (FLOOR[layer + 1] - FLOOR[layer]) < curve(x)) {
                return x;
            }
        }
    }

    static long widthBits(long bits) {
        return WIDTH[(int) bits & (LAYERS - 1)];
    }

    static double width(long bits) {
        return Double.longBitsToDouble(widthBits(bits));
    }

    static double candidate(long bits) {
        double size = (Double.longBitsToDouble(bits >>> 12 | Kernels.ONE_BITS) - 1) * width(bits);
        return Double.longBitsToDouble(Double.doubleToRawLongBits(size) ^ (bits << SIGN_SHIFT & Long.MIN_VALUE));
    }

    static boolean inCore(long bits) {
        return bits >>> POSITION_SHIFT < (widthBits(bits) & CORE_MASK);
    }

    /** Rejection from an exponential that starts at the tail's edge. */
    private static double tail(Xoshiro spare) {
        while (true) {
            double excess = -LogSeries.log(spare.uniform()) / TAIL;
            if (-2 * LogSeries.log(spare.uniform()) > excess * excess) {
                return TAIL + excess;
            }
        }
    }

    private static double curve(double x) {
        return ExpSeries.exp(-0.5 * x * x);
    }
}
