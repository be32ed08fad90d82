package montecarlo.internal;

/**
 * A stepper of one asset whose values after today are the exponentials of a walk, and whose volatility between dates
 * does not depend on them. Most of its work is the exponentials, which many payoffs need on few dates.
 */
public interface LogStepper {
    /** Today's value. */
    double spot();

    /** Fills {@code logs[date][path]} from {@code normals[step][path]}. */
    void logarithms(double[][] normals, double[][] logs, int count);
}
