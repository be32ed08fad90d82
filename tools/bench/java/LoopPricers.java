import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;
import montecarlo.numerics.Matrices;

/** Plain Java, a path at a time, on the JDK's quickest generator with its ziggurat normals. */
final class LoopPricers {
    private static final double H = Workload.MATURITY / Workload.STEPS;
    private static final double VARIANCE = Workload.VOLATILITY * Workload.VOLATILITY;
    private static final double LOG_DRIFT = Workload.RATE - VARIANCE / 2;
    private static final double STEP_DEVIATION = Workload.VOLATILITY * Math.sqrt(H);
    private static final double DISCOUNT = Math.exp(-Workload.RATE * Workload.MATURITY);

    private LoopPricers() {}

    static Pricer of(Workload workload) {
        return (paths, threads, seed) -> Pricer.inParallel(paths, threads, seed, own -> count -> {
            RandomGenerator random =
                    RandomGeneratorFactory.of("Xoshiro256PlusPlus").create(own);
            return switch (workload) {
                case EUROPEAN -> european(random, count);
                case EULER -> euler(random, count);
                case ASIAN -> asian(random, count);
                case BARRIER -> barrier(random, count);
                case BASKET -> basket(random, count);
            };
        });
    }

    private static Pricer.Sums european(RandomGenerator random, long paths) {
        double deviation = Workload.VOLATILITY * Math.sqrt(Workload.MATURITY);
        Tally tally = new Tally();
        for (long p = 0; p < paths; p++) {
            double s = Workload.SPOT * Math.exp(LOG_DRIFT * Workload.MATURITY + deviation * random.nextGaussian());
            tally.add(Math.max(s - Workload.STRIKE, 0));
        }
        return tally.discounted(DISCOUNT);
    }

    private static Pricer.Sums euler(RandomGenerator random, long paths) {
        Tally tally = new Tally();
        for (long p = 0; p < paths; p++) {
            double s = Workload.SPOT;
            for (int i = 0; i < Workload.STEPS; i++) {
                s *= 1 + Workload.RATE * H + STEP_DEVIATION * random.nextGaussian();
            }
            tally.add(Math.max(s - Workload.STRIKE, 0));
        }
        return tally.discounted(DISCOUNT);
    }

    private static Pricer.Sums asian(RandomGenerator random, long paths) {
        Tally tally = new Tally();
        for (long p = 0; p < paths; p++) {
            double s = Workload.SPOT;
            double sum = 0;
            for (int i = 0; i < Workload.STEPS; i++) {
                s *= Math.exp(LOG_DRIFT * H + STEP_DEVIATION * random.nextGaussian());
                sum += s;
            }
            tally.add(Math.max(sum / Workload.STEPS - Workload.STRIKE, 0));
        }
        return tally.discounted(DISCOUNT);
    }

    /** Abandons a path at the barrier, and works out survival only for those that end in the money. */
    private static Pricer.Sums barrier(RandomGenerator random, long paths) {
        Tally tally = new Tally();
        double[] path = new double[Workload.STEPS + 1];
        path[0] = Workload.SPOT;
        for (long p = 0; p < paths; p++) {
            double s = Workload.SPOT;
            for (int i = 1; i <= Workload.STEPS && s > Workload.LEVEL; i++) {
                s *= 1 + Workload.RATE * H + STEP_DEVIATION * random.nextGaussian();
                path[i] = s;
            }
            if (s > Workload.STRIKE) {
                double value = s - Workload.STRIKE;
                for (int i = 0; i < Workload.STEPS; i++) {
                    value *= survival(path[i], path[i + 1]);
                }
                tally.add(value);
            }
        }
        return tally.discounted(DISCOUNT);
    }

    static double survival(double from, double to) {
        double exponent = -2 * (from - Workload.LEVEL) * (to - Workload.LEVEL) / (VARIANCE * H * from * from);
        return exponent < -38 ? 1 : 1 - Math.exp(exponent);
    }

    private static Pricer.Sums basket(RandomGenerator random, long paths) {
        double[][] l = Matrices.cholesky(Workload.Basket.CORRELATION);
        double[] mean = new double[3];
        for (int k = 0; k < 3; k++) {
            double sigma = Workload.Basket.VOLATILITIES[k];
            mean[k] = Math.log(Workload.Basket.SPOTS[k])
                    + (Workload.Basket.RATE - sigma * sigma / 2) * Workload.Basket.MATURITY;
            for (int j = 0; j <= k; j++) {
                l[k][j] *= sigma * Math.sqrt(Workload.Basket.MATURITY);
            }
        }
        Tally tally = new Tally();
        for (long p = 0; p < paths; p++) {
            double x = random.nextGaussian();
            double y = random.nextGaussian();
            double z = random.nextGaussian();
            double basket = Math.exp(mean[0] + l[0][0] * x)
                    + Math.exp(mean[1] + l[1][0] * x + l[1][1] * y)
                    + Math.exp(mean[2] + l[2][0] * x + l[2][1] * y + l[2][2] * z);
            tally.add(Math.max(basket - Workload.Basket.STRIKE, 0));
        }
        return tally.discounted(Math.exp(-Workload.Basket.RATE * Workload.Basket.MATURITY));
    }
}
