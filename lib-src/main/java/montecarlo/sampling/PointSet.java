package montecarlo.sampling;

import montecarlo.internal.Require;

/** A rule that spreads points evenly over the unit cube, for quasi-Monte Carlo. Points are numbered from 0. */
public interface PointSet {
    /** The number of coordinates of a point. */
    int dimension();

    /**
     * One coordinate of one point, in [0, 1).
     *
     * @param index the number of the point
     * @param axis the number of the coordinate
     * @param size the number of points in the whole set, which only a closed rule needs
     */
    double coordinate(long index, int axis, long size);

    /** Writes a coordinate of points first, first + 1, … to {@code out[from]} up to {@code out[to - 1]}. */
    default void fill(long first, int axis, long size, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = coordinate(first + i - from, axis, size);
        }
    }

    /** The set of {@code count} points, one a row, starting with point 0 (for the classical rules, the origin). */
    default double[][] points(int count) {
        Require.atLeast("count", count, 1);
        Require.fitsInMemory(count + " points", (double) count * (dimension() + 3));
        double[][] points = new double[count][dimension()];
        for (int i = 0; i < count; i++) {
            for (int axis = 0; axis < points[i].length; axis++) {
                points[i][axis] = coordinate(i, axis, count);
            }
        }
        return points;
    }

    /**
     * A random copy in which each point is uniform on the cube while the set stays evenly spread. Unless the rule has
     * a better way, this is Cranley and Patterson's: add one uniform vector to every point, modulo 1.
     */
    default PointSet randomised(long seed) {
        PointSet original = this;
        double[] shift = new Rng(seed).uniforms(dimension());
        return new PointSet() {
            @Override
            public int dimension() {
                return shift.length;
            }

            @Override
            public double coordinate(long index, int axis, long size) {
                double moved = original.coordinate(index, axis, size) + shift[axis];
                return moved < 1 ? moved : moved - 1;
            }
        };
    }
}
