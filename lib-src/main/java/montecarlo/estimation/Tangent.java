package montecarlo.estimation;

import montecarlo.finance.PricePath;
import montecarlo.finance.TimeGrid;

/**
 * How a path moves with a parameter θ while its draws stay fixed, for {@link Greeks#pathwiseDelta} and
 * {@link Greeks#pathwiseVega}. Each method is the derivative in θ of the {@link PricePath} method of the same name.
 */
public final class Tangent {
    private final PricePath path;
    private final TimeGrid grid;

    /** ∂ log S/∂θ at each date. */
    private final double[] logSlopes;

    Tangent(PricePath path, TimeGrid grid, double[] logSlopes) {
        this.path = path;
        this.grid = grid;
        this.logSlopes = logSlopes;
    }

    /** The derivative of the price at a date. */
    public double at(int date) {
        return path.at(date) * logSlopes[date];
    }

    /** The derivative of the price at maturity. */
    public double last() {
        return at(grid.steps());
    }

    /** The derivative of the mean over the dates. */
    public double average() {
        double sum = 0;
        for (int date = firstAveraged(); date < logSlopes.length; date++) {
            sum += at(date);
        }
        return sum / (logSlopes.length - firstAveraged());
    }

    /** The derivative of the geometric mean over the dates. */
    public double geometricAverage() {
        double sum = 0;
        for (int date = firstAveraged(); date < logSlopes.length; date++) {
            sum += logSlopes[date];
        }
        return path.geometricAverage() * sum / (logSlopes.length - firstAveraged());
    }

    /** The derivative of the least price on the dates. */
    public double minimum() {
        return atExtreme(-1);
    }

    /** The derivative of the greatest price on the dates. */
    public double maximum() {
        return atExtreme(1);
    }

    private int firstAveraged() {
        return grid.includesStart() ? 0 : 1;
    }

    private double atExtreme(int side) {
        int extreme = 0;
        for (int date = 1; date < logSlopes.length; date++) {
            if (side * path.at(date) > side * path.at(extreme)) {
                extreme = date;
            }
        }
        return at(extreme);
    }
}
