package montecarlo.finance;

/**
 * The derivatives of a price V, each per unit of its parameter.
 *
 * @param delta ∂V/∂S₀
 * @param gamma ∂²V/∂S₀²
 * @param vega ∂V/∂σ
 * @param rho ∂V/∂r, for a parallel shift of the curve
 * @param theta −∂V/∂T, the change as time passes, which is how markets quote it
 */
public record Sensitivities(double delta, double gamma, double vega, double rho, double theta) {}
