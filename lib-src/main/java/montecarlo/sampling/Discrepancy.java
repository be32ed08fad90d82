package montecarlo.sampling;

import java.util.Arrays;
import java.util.Comparator;
import montecarlo.internal.Require;

/**
 * How unevenly points fill the unit interval or square: the largest gap between the share of the points in a box and
 * its volume (Hulley, Lotter and McWalter, Definitions 5.2 and 5.3). The values are exact. A box is at its worst when
 * its sides touch points, either just taking them in or just leaving them out, and all such boxes are tried.
 */
public final class Discrepancy {
    private static final int MOST_FOR_ANCHORED_BOXES = 1 << 15;
    private static final int MOST_FOR_ALL_BOXES = 1 << 11;

    private Discrepancy() {}

    /** The discrepancy Dₙ of numbers in [0, 1], over all intervals. */
    public static double of(double[] points) {
        Strip all = Strip.holding(points);
        return Math.max(all.excess(1), all.shortfall(1));
    }

    /** The star discrepancy Dₙ* of numbers in [0, 1], over intervals that start at 0. */
    public static double star(double[] points) {
        Strip all = Strip.holding(points);
        return Math.max(all.anchoredExcess(1), all.anchoredShortfall(1));
    }

    /** The discrepancy Dₙ of points, one a row, over all boxes. In the square it costs n³ and takes 2,048 at most. */
    public static double of(double[][] points) {
        if (dimension(points) == 1) {
            return of(onlyCoordinate(points));
        }
        double[][] sorted = leftToRight(points, MOST_FOR_ALL_BOXES);
        int n = sorted.length;
        double worst = 0;
        for (int first = 0; first <= n; first++) {
            Strip strip = new Strip(n);
            double leftOutside = first == 0 ? 0 : sorted[first - 1][0];
            for (int last = first; last < n; last++) {
                worst = Math.max(worst, strip.shortfall(sorted[last][0] - leftOutside));
                strip.add(sorted[last][1]);
                worst = Math.max(worst, strip.excess(sorted[last][0] - sorted[first][0]));
            }
            worst = Math.max(worst, strip.shortfall(1 - leftOutside));
        }
        return worst;
    }

    /**
     * The star discrepancy Dₙ* of points, one a row, over boxes with a corner at the origin. In the square it costs n²
     * and takes 32,768 at most.
     */
    public static double star(double[][] points) {
        if (dimension(points) == 1) {
            return star(onlyCoordinate(points));
        }
        Strip strip = new Strip(points.length);
        double worst = 0;
        for (double[] point : leftToRight(points, MOST_FOR_ANCHORED_BOXES)) {
            worst = Math.max(worst, strip.anchoredShortfall(point[0]));
            strip.add(point[1]);
            worst = Math.max(worst, strip.anchoredExcess(point[0]));
        }
        return Math.max(worst, strip.anchoredShortfall(1));
    }

    private static int dimension(double[][] points) {
        Require.that(Require.present("points", points).length > 0, "points must not be empty");
        int dimension = Require.present("points[0]", points[0]).length;
        Require.between("the dimension for an exact discrepancy", dimension, 1, 2);
        for (int i = 0; i < points.length; i++) {
            int length = Require.present("a point", points[i]).length;
            Require.that(length == dimension, "point %d has %d coordinates, but point 0 has %d", i, length, dimension);
            for (double coordinate : points[i]) {
                requireInside(i, coordinate);
            }
        }
        return dimension;
    }

    private static void requireInside(int point, double coordinate) {
        if (!(coordinate >= 0 && coordinate <= 1)) {
            throw new IllegalArgumentException(
                    "coordinates must lie between 0 and 1, but point " + point + " has " + coordinate);
        }
    }

    private static double[] onlyCoordinate(double[][] points) {
        return Arrays.stream(points).mapToDouble(point -> point[0]).toArray();
    }

    private static double[][] leftToRight(double[][] points, int most) {
        Require.between("the number of points for this exact discrepancy in the square", points.length, 1, most);
        double[][] sorted = points.clone();
        Arrays.sort(sorted, Comparator.comparingDouble(point -> point[0]));
        return sorted;
    }

    /** The sorted heights of the points in a vertical strip, and the worst boxes that span a strip of given width. */
    private static final class Strip {
        private final double[] heights;
        private final double share;
        private int count;

        Strip(int total) {
            heights = new double[total];
            share = 1.0 / total;
        }

        static Strip holding(double[] points) {
            Strip strip = new Strip(Require.finite("points", points).length);
            for (double point : points) {
                requireInside(strip.count, point);
                strip.heights[strip.count++] = point;
            }
            Arrays.sort(strip.heights);
            return strip;
        }

        void add(double height) {
            int found = Arrays.binarySearch(heights, 0, count, height);
            int place = found >= 0 ? found : -found - 1;
            System.arraycopy(heights, place, heights, place + 1, count++ - place);
            heights[place] = height;
        }

        double anchoredExcess(double width) {
            double worst = 0;
            for (int j = 0; j < count; j++) {
                worst = Math.max(worst, surplusBelow(j, width) + share);
            }
            return worst;
        }

        double anchoredShortfall(double width) {
            double worst = width - count * share;
            for (int j = 0; j < count; j++) {
                worst = Math.max(worst, -surplusBelow(j, width));
            }
            return worst;
        }

        /** Over closed boxes from one point up to the same or a higher one. */
        double excess(double width) {
            double worst = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int j = 0; j < count; j++) {
                double surplus = surplusBelow(j, width);
                least = Math.min(least, surplus);
                worst = Math.max(worst, surplus + share - least);
            }
            return worst;
        }

        /** Over open boxes from the floor or a point up to a higher point or the ceiling. */
        double shortfall(double width) {
            double worst = 0;
            double greatest = 0;
            for (int j = 0; j < count; j++) {
                double surplus = surplusBelow(j, width);
                worst = Math.max(worst, greatest - surplus);
                greatest = Math.max(greatest, surplus + share);
            }
            return Math.max(worst, greatest - (count * share - width));
        }

        /** The share of the points before the j-th, less the area below it. */
        private double surplusBelow(int j, double width) {
            return j * share - width * heights[j];
        }
    }
}
