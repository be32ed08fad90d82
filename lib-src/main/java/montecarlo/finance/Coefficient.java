package montecarlo.finance;

/** A coefficient of a stochastic differential equation, written as a lambda: {@code (t, x) -> 0.2 * x}. */
@FunctionalInterface
public interface Coefficient {
    /** The value at time t and state x. */
    double at(double t, double x);
}
