package montecarlo.estimation;

import java.util.List;
import java.util.stream.IntStream;
import montecarlo.finance.Construction;
import montecarlo.internal.Require;
import montecarlo.internal.Xoshiro;
import montecarlo.sampling.PointSet;
import montecarlo.sampling.Sobol;

/**
 * What the threads of one run share.
 *
 * @param points the point set of each group; empty for pseudo-random draws
 * @param rotation null when the draws are the increments already
 */
record Plan(
        List<Quantity> quantities,
        Design design,
        Layout layout,
        Shape shape,
        List<PointSet> points,
        Construction.Rotation rotation) {
    private static final double DOUBLES_PER_RANDOMISED_AXIS = 7;

    static Plan of(List<Quantity> quantities, Design design, Layout layout) {
        Shape shape = Shape.of(quantities);
        design.requireFits(shape);
        boolean rotates = design.construction != Construction.INCREMENTS;
        return new Plan(
                quantities,
                design,
                layout,
                shape,
                pointSets(design, shape),
                rotates ? design.construction.on(shape.grid()) : null);
    }

    private static List<PointSet> pointSets(Design design, Shape shape) {
        if (!design.usesPoints()) {
            return List.of();
        }
        PointSet plain = design.sobol ? Sobol.joeKuo(shape.dimension()) : design.points;
        Require.fitsInMemory(
                design.replicates + " copies of a point set",
                DOUBLES_PER_RANDOMISED_AXIS * design.replicates * plain.dimension());
        return design.replicates == 0
                ? List.of(plain)
                : IntStream.range(0, design.replicates)
                        .mapToObj(replicate -> plain.randomised(Xoshiro.derive(~design.seed, replicate)))
                        .toList();
    }
}
