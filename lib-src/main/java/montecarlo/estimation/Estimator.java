package montecarlo.estimation;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import montecarlo.internal.Require;
import montecarlo.numerics.Moments;

/** Runs a design, and gives each result the standard error that is right for that design. */
final class Estimator {
    private static final long FIRST_ROUND = 2048;
    private static final long FIRST_POINTS_PER_REPLICATE = 256;
    private static final double MOST_GROWTH = 64;

    /** Point sets beat the square-root law, so a long leap would overshoot. */
    private static final double MOST_GROWTH_OF_POINTS = 4;

    private static final double MARGIN = 1.1;

    /**
     * When one far point in each replicate explains this much of their standard deviation, their means are skewed, and
     * with 16 of them a 95% interval covers about 91% of the time; with 32, about 93%.
     */
    private static final double SKEWING_SHARE = 0.8;

    private static final int REPLICATES_FOR_SKEW = 32;
    private static final String SKEWED =
            "one far point in each replicate sets the error, so the interval may be short: use more replicates";

    private Estimator() {}

    static List<Estimate> run(List<Target> targets, Design design, long evaluations) {
        long start = System.nanoTime();
        Layout even = Layout.even(design, evaluations);
        return Progress.over(evaluations, () -> {
            List<Pilot> pilots = targets.stream()
                    .map(target -> Pilot.run(target, design, evaluations))
                    .toList();
            Layout layout = design.optimalAllocation
                    ? Layout.optimal(design, evaluations, pilots.get(0).deviations())
                    : even;
            MomentCollector results = MomentCollector.collect(
                    targets, pilots.stream().map(Pilot::coefficients).toList(), design, layout);
            double seconds = (System.nanoTime() - start) / 1e9;
            long samples = layout.total() * design.evaluationsPerSample();
            return IntStream.range(0, targets.size())
                    .mapToObj(target ->
                            summarise(results, target, design, samples).timed(seconds))
                    .toList();
        });
    }

    /**
     * Grows the run until its standard error is small enough. Stopping at the first small error would favour runs that
     * underestimate it, so each round has fresh draws, and counts only if the round before had predicted its success.
     */
    static Estimate runUntil(Target target, Design design, double wanted, long cap) {
        Require.that(
                !design.isDeterministic(),
                "plain quasi-Monte Carlo has no standard error to stop at: add randomised(…)");
        long start = System.nanoTime();
        long unit = (long) Math.max(1, design.replicates) * design.evaluationsPerSample();
        long largest = Require.atLeast("maxSamples", cap, unit) / unit * unit;
        long size =
                design.usesPoints() ? unit * FIRST_POINTS_PER_REPLICATE : Math.max(FIRST_ROUND, 16L * design.strata);
        boolean predicted = false;
        for (int round = 0; ; round++) {
            size = Math.min(size, largest);
            Estimate estimate =
                    run(List.of(target), design.onStream(round), size).get(0).timed((System.nanoTime() - start) / 1e9);
            // More points do not cure skewed replicates, so that warning is passed on and not waited out.
            boolean trusted = estimate.warnings().stream().allMatch(SKEWED::equals);
            boolean reached = estimate.standardError() <= wanted;
            if (size == largest && !reached) {
                return estimate.warning(String.format(
                        Locale.ROOT,
                        "the standard error %s was not reached within the cap of %,d samples",
                        wanted,
                        cap));
            }
            if (size == largest || reached && trusted && predicted) {
                return estimate;
            }
            double ratio = estimate.standardError() / wanted;
            double most = design.usesPoints() ? MOST_GROWTH_OF_POINTS : MOST_GROWTH;
            double growth = trusted ? Math.max(1, MARGIN * ratio * ratio) : Double.POSITIVE_INFINITY;
            predicted = growth <= most;
            growth = Math.min(growth, most);
            // Point sets are at their best in powers of two.
            size = (long) Math.ceil(size * (design.usesPoints() ? growth > 2 ? 4 : 2 : growth));
        }
    }

    private static Estimate summarise(MomentCollector results, int target, Design design, long samples) {
        Moments[] groups = results.totals[target];
        if (design.isDeterministic()) {
            return new Estimate(
                    groups[0].mean(),
                    Double.NaN,
                    samples,
                    0,
                    Double.NaN,
                    List.of("plain quasi-Monte Carlo has no error bar"));
        }
        return design.replicates > 0
                ? ofReplicates(groups, results.extremes[target], samples)
                : ofStrata(groups, samples);
    }

    /** The replicates' means are independent and identically distributed, whatever happens inside each. */
    private static Estimate ofReplicates(Moments[] replicates, Extremes extremes, long samples) {
        Moments means = new Moments();
        Moments pooled = new Moments();
        for (Moments replicate : replicates) {
            means.add(replicate.mean());
            pooled.add(replicate);
        }
        List<String> doubts = Estimate.doubts(pooled.count(), means.standardError() > 0 ? pooled.effectiveCount() : 0);
        double shareOfExtremes = extremes.deviation() / replicates[0].count() / means.standardDeviation();
        if (doubts.isEmpty() && replicates.length < REPLICATES_FOR_SKEW && shareOfExtremes > SKEWING_SHARE) {
            doubts = List.of(SKEWED);
        }
        return new Estimate(means.mean(), means.standardError(), samples, replicates.length - 1, Double.NaN, doubts);
    }

    /** For k equally likely strata the mean is Σ meanⱼ/k and its variance Σ sⱼ²/(k² nⱼ). Crude sampling has k = 1. */
    private static Estimate ofStrata(Moments[] strata, long samples) {
        Moments means = new Moments();
        double unit = 0;
        long count = 0;
        for (Moments stratum : strata) {
            means.add(stratum.mean());
            unit = Math.max(unit, stratum.standardError());
            count += stratum.count();
        }
        double variance = 0;
        double concentration = 0;
        double perFreedom = 0;
        for (Moments stratum : strata) {
            if (stratum.standardError() > 0) {
                double share = (stratum.standardError() / unit) * (stratum.standardError() / unit);
                variance += share;
                concentration += share * share / stratum.effectiveCount();
                perFreedom += share * share / (stratum.count() - 1);
            }
        }
        boolean varies = variance > 0;
        // Satterthwaite's degrees of freedom: few, when one or two strata hold most of the variance.
        double freedom = varies ? variance * variance / perFreedom : count - strata.length;
        List<String> doubts = Estimate.doubts(count, varies ? variance * variance / concentration : 0);
        return new Estimate(
                means.mean(), unit * Math.sqrt(variance) / strata.length, samples, freedom, Double.NaN, doubts);
    }
}
