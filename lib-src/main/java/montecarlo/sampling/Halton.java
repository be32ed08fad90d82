package montecarlo.sampling;

import java.util.stream.IntStream;
import montecarlo.internal.Require;
import org.apache.commons.math3.primes.Primes;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Halton's sequence: coordinate j of point i is the radical inverse of i in the j-th base. With one base it is van der
 * Corput's sequence (Hulley, Lotter and McWalter, §5.3.2 and §5.3.3).
 */
public final class Halton implements PointSet {
    private static final int MOST_DIMENSIONS = 100_000;

    private final int[] bases;

    private Halton(int[] bases) {
        this.bases = bases;
    }

    /** The sequence whose bases are the first primes, in up to 100,000 dimensions. */
    public static Halton of(int dimension) {
        Require.between("the dimension of a Halton sequence", dimension, 1, MOST_DIMENSIONS);
        return new Halton(IntStream.iterate(2, prime -> Primes.nextPrime(prime + 1))
                .limit(dimension)
                .toArray());
    }

    /** The sequence in the given bases, no two of which may share a factor. */
    public static Halton inBases(int... bases) {
        Require.atLeast("the number of bases", bases.length, 1);
        for (int i = 0; i < bases.length; i++) {
            Require.atLeast("a base", bases[i], 2);
            for (int j = 0; j < i; j++) {
                Require.that(
                        ArithmeticUtils.gcd(bases[i], bases[j]) == 1,
                        "bases %d and %d share a factor, so the points would not fill the cube",
                        bases[j],
                        bases[i]);
            }
        }
        return new Halton(bases.clone());
    }

    /** The digits of the index in the base, mirrored in the point: Σ aₖbᵏ becomes Σ aₖb⁻ᵏ⁻¹. */
    public static double radicalInverse(long index, int base) {
        Require.atLeast("base", base, 2);
        double mirrored = 0;
        double power = 1;
        for (long rest = Require.atLeast("index", index, 0); rest > 0; rest /= base) {
            mirrored = mirrored * base + rest % base;
            power *= base;
        }
        return Math.min(mirrored / power, Math.nextDown(1.0));
    }

    /** Hammersley's closed rule: i/n, then this sequence's coordinates (Hulley, Lotter and McWalter, §5.4.2). */
    public PointSet hammersley() {
        return new PointSet() {
            @Override
            public int dimension() {
                return bases.length + 1;
            }

            @Override
            public double coordinate(long index, int axis, long size) {
                Require.between("axis", axis, 0, bases.length);
                if (index < 0 || index >= size) {
                    throw new IllegalArgumentException("a Hammersley set of " + size + " points has no point " + index);
                }
                return axis == 0 ? (double) index / size : radicalInverse(index, bases[axis - 1]);
            }
        };
    }

    @Override
    public int dimension() {
        return bases.length;
    }

    @Override
    public double coordinate(long index, int axis, long size) {
        return radicalInverse(index, bases[Require.between("axis", axis, 0, bases.length - 1)]);
    }
}
