package montecarlo.estimation;

/**
 * A confidence interval.
 *
 * @param low its lower end
 * @param high its upper end
 */
public record Interval(double low, double high) {
    /** Whether the value lies between the ends. */
    public boolean contains(double value) {
        return low <= value && value <= high;
    }

    /** Half the width. */
    public double radius() {
        return (high - low) / 2;
    }
}
