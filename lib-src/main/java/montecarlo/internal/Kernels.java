package montecarlo.internal;

/** The few inner loops that the compiler does not vectorise by itself. Every implementation gives the same bits. */
public interface Kernels {
    /** The number of samples that are worked on together. Part of the definition of a seed's numbers. */
    int BLOCK = 512;

    /** The number of generators that take turns along a row. Part of the definition of a seed's numbers. */
    int LANES = 8;

    /** How much longer than a row the two arrays that {@link #normals} works in must be. */
    int LAG = 6 * LANES;

    /** The bits of 1.0. */
    long ONE_BITS = 0x3ff0000000000000L;

    /** The largest double below 1. */
    double ALMOST_ONE = 1 - 0x1p-53;

    /** Fills a row from the xoshiro256++ lanes, whose word w of lane l is {@code state[w * LANES + l]}. */
    void randomBits(long[] state, long[] bits);

    /** Turns the next row of bits into normals, drawing on {@code spare} in the order of the row. */
    void normals(long[] state, long[] bits, double[] out, Xoshiro spare, long[] scratch);

    /** Applies {@link Xoshiro#uniform} to a row. */
    void uniforms(long[] bits, double[] out);

    /** Applies {@link SobolAxis#fill}. */
    void sobol(SobolAxis axis, long origin, double[] out, int from, int to);

    /** Applies {@link ExpSeries#exp}; the arrays must differ. */
    void exp(double[] in, double[] out, int count);

    /** Applies {@link LogSeries#log}; the arrays must differ. */
    void log(double[] in, double[] out, int count);

    /** Lists the places in a row whose values are not positive, in any order, and says how many there are. */
    int listNotPositive(double[] x, int count, int[] places);

    /** Σ x[i] y[i], in {@link #LANES} sums that take turns and are then added in order. */
    double dot(double[] x, double[] y, int count);

    /** Applies {@link Rows#weightedSum} with each row of weights, of which there are equally many as rows. */
    void transform(double[][] weights, double[][] rows, double[][] out, int count);
}
