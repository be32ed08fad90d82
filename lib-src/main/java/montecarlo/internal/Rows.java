package montecarlo.internal;

import java.util.function.IntFunction;

/** Arithmetic along the first {@code count} entries of rows, in loops simple enough for the compiler to vectorise. */
public final class Rows {
    private Rows() {}

    /** out = a + b x. */
    public static void affine(double a, double b, double[] x, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a + b * x[i];
        }
    }

    /** out = a x + b y. */
    public static void blend(double a, double[] x, double b, double[] y, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a * x[i] + b * y[i];
        }
    }

    /** out += a x. */
    public static void addScaled(double a, double[] x, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] += a * x[i];
        }
    }

    /** out *= x. */
    public static void multiply(double[] x, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] *= x[i];
        }
    }

    /** out = 0 + Σⱼ weights[j] × rows(j) over the first terms, added one by one. */
    public static void sumInOrder(double[] weights, int terms, IntFunction<double[]> rows, double[] out, int count) {
        affine(0, weights[0], rows.apply(0), out, count);
        int j = 1;
        for (; j + 4 <= terms; j += 4) {
            addFourInOrder(weights, j, rows, out, count);
        }
        for (; j < terms; j++) {
            addScaled(weights[j], rows.apply(j), out, count);
        }
    }

    private static void addFourInOrder(double[] weights, int j, IntFunction<double[]> rows, double[] out, int count) {
        double a = weights[j];
        double b = weights[j + 1];
        double c = weights[j + 2];
        double d = weights[j + 3];
        double[] w = rows.apply(j);
        double[] x = rows.apply(j + 1);
        double[] y = rows.apply(j + 2);
        double[] z = rows.apply(j + 3);
        for (int i = 0; i < count; i++) {
            out[i] = out[i] + a * w[i] + b * x[i] + c * y[i] + d * z[i];
        }
    }

    /** out = Σⱼ weights[j] × rows[first + j]. */
    public static void weightedSum(double[] weights, double[][] rows, int first, double[] out, int count) {
        int j = 2 - weights.length % 2;
        if (j == 1) {
            affine(0, weights[0], rows[first], out, count);
        } else {
            blend(weights[0], rows[first], weights[1], rows[first + 1], out, count);
        }
        for (; j + 4 <= weights.length; j += 4) {
            addFour(weights, j, rows, first + j, out, count);
        }
        if (j < weights.length) {
            addTwo(weights[j], rows[first + j], weights[j + 1], rows[first + j + 1], out, count);
        }
    }

    private static void addFour(double[] weights, int j, double[][] rows, int k, double[] out, int count) {
        double a = weights[j];
        double b = weights[j + 1];
        double c = weights[j + 2];
        double d = weights[j + 3];
        double[] w = rows[k];
        double[] x = rows[k + 1];
        double[] y = rows[k + 2];
        double[] z = rows[k + 3];
        for (int i = 0; i < count; i++) {
            out[i] = out[i] + (a * w[i] + b * x[i]) + (c * y[i] + d * z[i]);
        }
    }

    private static void addTwo(double a, double[] x, double b, double[] y, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] += a * x[i] + b * y[i];
        }
    }
}
