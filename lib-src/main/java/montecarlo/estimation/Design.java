package montecarlo.estimation;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import montecarlo.finance.Construction;
import montecarlo.internal.Require;
import montecarlo.internal.Xoshiro;
import montecarlo.sampling.PointSet;

/** Where the draws come from. It is changed only inside {@link #with}, so a design in use never changes. */
final class Design {
    long seed = 1;
    int threads = Runtime.getRuntime().availableProcessors();
    Construction construction = Construction.INCREMENTS;
    boolean antithetic;
    double[] shift = {};

    /** 0 without stratification. */
    int strata;

    boolean optimalAllocation;

    /** Null for pseudo-random draws and for Sobol' points that wait to learn their dimension. */
    PointSet points;

    boolean sobol;

    /** 0 unless a point set is randomised. */
    int replicates;

    /** 0 leaves the pilot's size to the estimator. */
    int pilot;

    Design with(Consumer<Design> change) {
        Design copy = new Design();
        copy.seed = seed;
        copy.threads = threads;
        copy.construction = construction;
        copy.antithetic = antithetic;
        copy.shift = shift;
        copy.strata = strata;
        copy.optimalAllocation = optimalAllocation;
        copy.points = points;
        copy.sobol = sobol;
        copy.replicates = replicates;
        copy.pilot = pilot;
        change.accept(copy);
        Require.that(
                copy.strata == 0 || !copy.usesPoints(),
                "strata and a point set do not combine: the point set already spreads the first draw evenly");
        return copy;
    }

    /** The same design on draws that are independent of this one's and of any other stream's. */
    Design onStream(long stream) {
        return with(design -> design.seed = Xoshiro.derive(seed, stream));
    }

    boolean usesPoints() {
        return sobol || points != null;
    }

    boolean isDeterministic() {
        return usesPoints() && replicates == 0;
    }

    int evaluationsPerSample() {
        return antithetic ? 2 : 1;
    }

    boolean drawsLike(Design other) {
        return seed == other.seed
                && construction == other.construction
                && antithetic == other.antithetic
                && Arrays.equals(shift, other.shift)
                && strata == other.strata
                && optimalAllocation == other.optimalAllocation
                && Objects.equals(points, other.points)
                && sobol == other.sobol
                && replicates == other.replicates;
    }

    void requireFits(Shape shape) {
        Require.that(
                replicates == 0 || usesPoints(),
                "randomised() needs a point set, from sobol() or points(…): pseudo-random draws are random already");
        Require.that(
                shift.length == 0 || !shape.uniform(),
                "a shift moves normal draws, but this integrand takes uniforms: weight the integrand yourself");
        Require.that(
                shift.length <= shape.dimension(),
                "the shift has %d entries, but a sample takes only %d draws",
                shift.length,
                shape.dimension());
        Require.that(
                construction == Construction.INCREMENTS || shape.grid() != null,
                "the construction %s builds paths, but an integrand has none",
                construction);
        if (points != null) {
            Require.that(
                    points.dimension() >= shape.dimension(),
                    "the point set has %d dimensions, but a sample takes %d draws",
                    points.dimension(),
                    shape.dimension());
        }
    }
}
