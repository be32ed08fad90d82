package montecarlo.finance;

import montecarlo.internal.Require;
import montecarlo.numerics.Elementary;

/**
 * Andersen's QE step for Heston's model. The new variance v′ has the exact mean m and variance ψm²: it is (α + βZ)² for
 * small ψ, and otherwise zero or exponential. Then log S gains Av′ − log E[exp(Av′)], with A = (1 + κh/2)ρ/ξ − ρ²h/4.
 * The formulas are arranged around Aξ and β/ξ, which stay finite as ξ tends to 0.
 */
final class QuadraticExponentialStep implements HestonScheme.Step {
    private static final double SWITCHING_PSI = 1.5;

    private final double h;
    private final double xi;
    private final double decay;
    private final double inflow;
    private final double memory;
    private final double aTimesXi;

    QuadraticExponentialStep(Heston model, double h) {
        this.h = h;
        xi = model.xi();
        decay = StrictMath.exp(-model.kappa() * h);
        memory = model.memory(h);
        inflow = model.kappa() * model.theta() * memory;
        aTimesXi = model.rho() * (1 + model.kappa() * h / 2 - model.rho() * xi * h / 4);
        // E[exp(Av′)] must be finite from every v, and no exponential's mean exceeds ξ² memory (1 + ψ)/(2ψ).
        Require.that(
                aTimesXi * xi * memory * (1 + SWITCHING_PSI) < 2 * SWITCHING_PSI,
                "with rho %s and xi %s, a QE step of length %s gives the stock an infinite mean: use more steps",
                model.rho(),
                xi,
                h);
    }

    @Override
    public void advance(double[] z, double[] variance, double[] logs, double[] integral, int count) {
        for (int p = 0; p < count; p++) {
            double v = variance[p];
            double mean = decay * v + inflow;
            // Var(v′)/(ξ²m)
            double spread = mean > 0 ? memory * (decay * v + 0.5 * inflow) / mean : 0;
            double psi = mean > 0 ? xi * xi * spread / mean : 0;
            double next;
            if (psi <= SWITCHING_PSI) {
                double root = Math.sqrt(1 - 0.5 * psi);
                double alpha = Math.sqrt(mean * root);
                double betaOverXi = Math.sqrt(0.5 * spread / (1 + root));
                double aBeta = aTimesXi * betaOverXi;
                double noise = xi * betaOverXi * z[p];
                double room = 1 - 2 * aBeta * xi * betaOverXi;
                next = (alpha + noise) * (alpha + noise);
                logs[p] += aBeta * (z[p] * (2 * alpha + noise) - 2 * alpha * alpha * aBeta / room)
                        + 0.5 * Elementary.log(room);
            } else {
                double scale = 0.5 * (mean + xi * xi * spread);
                double chanceAboveZero = mean / scale;
                double a = aTimesXi / xi;
                next = scale * NormalTail.excess(z[p], chanceAboveZero);
                logs[p] += a * next - Elementary.log(1 + a * mean / (1 - a * scale));
            }
            variance[p] = next;
            integral[p] = 0.5 * h * (v + next);
        }
    }
}
