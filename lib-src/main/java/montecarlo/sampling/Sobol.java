package montecarlo.sampling;

import java.util.List;
import montecarlo.internal.KernelChoice;
import montecarlo.internal.Require;
import montecarlo.internal.SobolAxis;
import montecarlo.internal.Xoshiro;

/**
 * Sobol' points in Gray-code order: x₀ = 0 and xᵢ₊₁ = xᵢ ⊕ m_c/2ᶜ, where c is the place of the lowest zero bit of i
 * (Hulley, Lotter and McWalter, Definition 5.11). There are 2³² of them.
 */
public final class Sobol implements PointSet {
    private static final int BITS = DirectionNumbers.BITS;

    /** For each axis the fractions m_c/2ᶜ, mirrored so that a coordinate's leading digit is the lowest bit. */
    private final int[][] directions;

    /** For each axis the keys of its scrambling; null for the plain sequence. */
    private final long[][] keys;

    private Sobol(int[][] directions, long[][] keys) {
        this.directions = directions;
        this.keys = keys;
    }

    /** The sequence with Joe and Kuo's direction numbers, in up to 21,201 dimensions. */
    public static Sobol joeKuo(int dimension) {
        Require.between(
                "the dimension of Sobol' points with Joe and Kuo's numbers",
                dimension,
                1,
                DirectionNumbers.JOE_KUO_DIMENSIONS);
        return of(DirectionNumbers.joeKuo(dimension).toArray(DirectionNumbers[]::new));
    }

    /** The sequence with your own direction numbers, one set for each coordinate. */
    public static Sobol of(DirectionNumbers... axes) {
        Require.atLeast("the number of coordinates", axes.length, 1);
        return new Sobol(List.of(axes).stream().map(Sobol::mirrored).toArray(int[][]::new), null);
    }

    private static int[] mirrored(DirectionNumbers axis) {
        long[] numbers = axis.first(BITS);
        int[] mirrored = new int[BITS];
        for (int c = 0; c < BITS; c++) {
            mirrored[c] = Integer.reverse((int) (numbers[c] << (BITS - 1 - c)));
        }
        return mirrored;
    }

    /**
     * A copy scrambled in Owen's manner: whether a digit is flipped depends, through a keyed hash, on the digits before
     * it. Boxes that held equal numbers of points still do. A last random digital shift makes each point exactly
     * uniform on 2⁵² cells.
     */
    @Override
    public Sobol randomised(long seed) {
        Xoshiro source = new Xoshiro(seed);
        long[][] fresh = new long[directions.length][SobolAxis.ROUNDS + 1];
        for (long[] axis : fresh) {
            for (int i = 0; i < axis.length; i++) {
                axis[i] = source.next();
            }
        }
        return new Sobol(directions, fresh);
    }

    @Override
    public int dimension() {
        return directions.length;
    }

    @Override
    public double coordinate(long index, int axis, long size) {
        double[] one = new double[1];
        fill(index, axis, size, one, 0, 1);
        return one[0];
    }

    @Override
    public void fill(long first, int axis, long size, double[] out, int from, int to) {
        if (first < 0 || Math.max(size, first + to - from) > 1L << BITS) {
            throw new IllegalArgumentException(
                    "a Sobol' sequence has points 0 to 2^32 - 1, but the request was for point " + first
                            + " onwards in a set of " + size);
        }
        int[] steps = directions[Require.between("axis", axis, 0, directions.length - 1)];
        KernelChoice.SOBOL
                .on(to - from)
                .sobol(new SobolAxis(steps, keys == null ? null : keys[axis]), first - from, out, from, to);
    }
}
