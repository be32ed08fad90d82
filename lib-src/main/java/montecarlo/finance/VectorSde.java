package montecarlo.finance;

import java.util.Arrays;
import java.util.List;
import montecarlo.internal.Require;

/**
 * The Euler scheme for your own system dXᵢ = aᵢ(t, X) dt + bᵢ(t, X) dWᵢ, whose Brownian motions are correlated (Lee,
 * lecture 5). In a payoff, component i is {@code path.asset(i)}.
 */
public final class VectorSde implements Model {
    /** A coefficient that may depend on the whole state: {@code (t, x) -> Math.sqrt(x[1]) * x[0]}. */
    @FunctionalInterface
    public interface Term {
        /** The value at time t and state x, which is not to be changed or kept. */
        double at(double t, double[] x);
    }

    /**
     * One line of the system.
     *
     * @param start the component's value at time 0
     * @param drift its coefficient of dt
     * @param diffusion its coefficient of its own dW
     */
    public record Equation(double start, Term drift, Term diffusion) {
        /** Checks the parts. */
        public Equation {
            Require.finite("start", start);
            Require.present("drift", drift);
            Require.present("diffusion", diffusion);
        }
    }

    private final List<Equation> equations;
    private final Mixing mixing;
    private final Curve curve;

    private VectorSde(List<Equation> equations, Mixing mixing, Curve curve) {
        this.equations = equations;
        this.mixing = mixing;
        this.curve = Require.present("curve", curve);
    }

    /** One line of the system. */
    public static Equation equation(double start, Term drift, Term diffusion) {
        return new Equation(start, drift, diffusion);
    }

    /** The system's Euler scheme. Payoffs are not discounted unless you say so. */
    public static VectorSde euler(double[][] correlation, Equation... equations) {
        return new VectorSde(List.of(equations), new Mixing(correlation, equations.length), Curve.flat(0));
    }

    /** The same system, with payoffs discounted at the rate. */
    public VectorSde discounted(double rate) {
        return discounted(Curve.flat(rate));
    }

    /** The same system, with payoffs discounted on the curve. */
    public VectorSde discounted(Curve newCurve) {
        return new VectorSde(equations, mixing, newCurve);
    }

    @Override
    public int assets() {
        return equations.size();
    }

    @Override
    public int factors() {
        return equations.size();
    }

    @Override
    public Curve curve() {
        return curve;
    }

    @Override
    public Stepper on(TimeGrid grid) {
        double[][] mixed = Mixing.rows(assets());
        return (normals, values, count) -> {
            for (int k = 0; k < mixed.length; k++) {
                Arrays.fill(values[k][0], 0, count, equations.get(k).start());
            }
            for (int i = 0; i < grid.steps(); i++) {
                for (int k = 0; k < mixed.length; k++) {
                    mixing.mix(k, normals, i, mixed[k], count);
                }
                step(grid, i, mixed, values, count);
            }
            for (double[][] component : values) {
                Sde.requireNumbers(grid, component, count);
            }
        };
    }

    private void step(TimeGrid grid, int i, double[][] z, double[][][] values, int count) {
        double t = grid.time(i);
        double h = grid.step(i);
        double rootH = Math.sqrt(h);
        double[] x = new double[z.length];
        for (int p = 0; p < count; p++) {
            for (int k = 0; k < x.length; k++) {
                x[k] = values[k][i][p];
            }
            for (int k = 0; k < x.length; k++) {
                Equation line = equations.get(k);
                values[k][i + 1][p] =
                        x[k] + line.drift().at(t, x) * h + line.diffusion().at(t, x) * (rootH * z[k][p]);
            }
        }
    }
}
