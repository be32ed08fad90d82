package montecarlo.internal;

import java.util.Arrays;

/**
 * The triangle R of a tall matrix's QR decomposition, taken in a block of rows at a time so that the work stays in the
 * cache. Each block is stacked under R, and Householder reflections clear it column by column.
 *
 * <p>Column 0 is a constant. The others are measured from their first value, and in a power of two that is changed if
 * their squares would overflow or vanish.
 */
public final class RunningTriangle {
    private static final double SMALLEST_SAFE_SQUARES = 0x1p-300;
    private static final double LARGEST_SAFE_SQUARES = 0x1p300;

    private final double[][] triangle;
    private final double[][] block;
    private final double[] origins;
    private final double[] scales;
    private final boolean[] varies;
    private long rows;

    /** For this many columns besides the constant. */
    public RunningTriangle(int columns) {
        triangle = new double[columns + 1][columns + 1];
        block = new double[columns + 1][Kernels.BLOCK];
        origins = new double[columns + 1];
        scales = new double[columns + 1];
        Arrays.fill(scales, 1);
        varies = new boolean[columns + 1];
    }

    /** Where to put the next rows' values in a column, counted from 1. There is room for a block. */
    public double[] room(int column) {
        return block[column];
    }

    /** Takes in the first {@code count} rows of the room. */
    public void add(int count) {
        Arrays.fill(block[0], 1);
        for (int j = 1; j < block.length; j++) {
            measure(j, count);
        }
        for (int i = 0; i < block.length; i++) {
            clear(i, count);
        }
        rows += count;
    }

    private void measure(int j, int count) {
        double[] column = block[j];
        origins[j] = rows == 0 ? column[0] : origins[j];
        Rows.affine(-origins[j], 1, column, column, count);
        double squares = dot(column, column, count) * scales[j] * scales[j];
        if (!(squares < LARGEST_SAFE_SQUARES) || !varies[j] && squares < SMALLEST_SAFE_SQUARES) {
            rescale(j, count);
        } else {
            varies[j] = true;
        }
        if (scales[j] != 1) {
            Rows.affine(0, scales[j], column, column, count);
        }
    }

    private void rescale(int j, int count) {
        double largest = 0;
        for (int p = 0; p < count; p++) {
            largest = Math.max(largest, Math.abs(block[j][p]));
        }
        double scale = Math.scalb(1.0, -Math.getExponent(largest));
        if (largest > 0 && (!varies[j] || scale < scales[j])) {
            for (double[] row : triangle) {
                row[j] = row[j] / scales[j] * scale;
            }
            scales[j] = scale;
            varies[j] = true;
        }
    }

    private void clear(int i, int count) {
        double[] top = triangle[i];
        double squares = dot(block[i], block[i], count);
        // A redundant column leaves ever smaller crumbs, whose squares would vanish.
        if (squares < SMALLEST_SAFE_SQUARES * SMALLEST_SAFE_SQUARES) {
            return;
        }
        double length = Math.sqrt(top[i] * top[i] + squares);
        double head = top[i] + length;
        for (int j = i + 1; j < block.length; j++) {
            double share = (head * top[j] + dot(block[i], block[j], count)) / (length * head);
            top[j] = share * head - top[j];
            Rows.addScaled(-share, block[i], block[j], count);
        }
        top[i] = length;
    }

    private static double dot(double[] x, double[] y, int count) {
        return KernelChoice.DOT.on(count).dot(x, y, count);
    }

    /** The mean of a column. */
    public double mean(int column) {
        return origins[column] + triangle[0][column] / triangle[0][0] / scales[column];
    }

    /** The root of a column's sum of squares about its mean. */
    public double length(int column) {
        double squares = 0;
        for (int i = 1; i <= column; i++) {
            squares += triangle[i][column] * triangle[i][column];
        }
        return Math.sqrt(squares) / scales[column];
    }

    /** An entry of R. Beyond row and column 0, R is the triangle of the columns less their means. */
    public double at(int row, int column) {
        return triangle[row][column] / scales[column];
    }
}
