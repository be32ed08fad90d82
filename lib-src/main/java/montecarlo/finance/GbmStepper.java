package montecarlo.finance;

import java.util.Arrays;
import montecarlo.internal.Kernels;
import montecarlo.internal.LogStepper;
import montecarlo.numerics.Elementary;

/** Exact steps of a {@link Gbm}, given the integral of μ and σ√h for each. */
final class GbmStepper implements Model.Stepper, LogStepper {
    private final double spot;
    private final double logSpot;
    private final double[] means;
    private final double[] deviations;
    private final double[] walk = new double[Kernels.BLOCK];

    GbmStepper(double spot, double[] growth, double[] deviations) {
        this.spot = spot;
        this.deviations = deviations;
        logSpot = Elementary.log(spot);
        means = new double[growth.length];
        Arrays.setAll(means, i -> growth[i] - 0.5 * deviations[i] * deviations[i]);
    }

    @Override
    public double spot() {
        return spot;
    }

    @Override
    public void simulate(double[][][] normals, double[][][] values, int count) {
        Arrays.fill(values[0][0], 0, count, spot);
        Arrays.fill(walk, 0, count, logSpot);
        for (int i = 0; i < means.length; i++) {
            advance(walk, means[i], deviations[i], normals[0][i], walk, count);
            Elementary.exp(walk, values[0][i + 1], count);
        }
    }

    @Override
    public void logarithms(double[][] normals, double[][] logs, int count) {
        Arrays.fill(logs[0], 0, count, logSpot);
        for (int i = 0; i < means.length; i++) {
            advance(logs[i], means[i], deviations[i], normals[i], logs[i + 1], count);
        }
    }

    private static void advance(double[] from, double mean, double deviation, double[] z, double[] to, int count) {
        for (int p = 0; p < count; p++) {
            to[p] = from[p] + (mean + deviation * z[p]);
        }
    }
}
