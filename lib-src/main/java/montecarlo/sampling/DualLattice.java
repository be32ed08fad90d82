package montecarlo.sampling;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * Finds the shortest non-zero integer vector h with h₁ + h₂·a + … + h_d·a^(d−1) ≡ 0 (mod m), by
 * Dieter and Knuth's method in exact arithmetic.
 *
 * <p>The rows of {@code points} span the generator's lattice, scaled by m; those of {@code normals}
 * span all such h; and normals[i]·points[j] is m if i = j and 0 otherwise. So h = Σ zᵢ·normals[i]
 * has |zᵢ| ≤ |h|·|points[i]| / m, and once the points are short only a few z need be tried.
 */
final class DualLattice {
    private final BigInteger modulus;
    private final BigInteger[][] points;
    private final BigInteger[][] normals;
    private BigInteger[] shortest;

    private DualLattice(BigInteger multiplier, BigInteger modulus, int dimension) {
        this.modulus = modulus;
        points = new BigInteger[dimension][];
        normals = new BigInteger[dimension][];
        points[0] = axis(0, BigInteger.ONE);
        normals[0] = axis(0, modulus);
        // Adding one dimension at a time keeps the basis nearly reduced throughout.
        for (int d = 1; d < dimension; d++) {
            BigInteger power = multiplier.modPow(BigInteger.valueOf(d), modulus);
            points[d] = axis(d, modulus);
            normals[d] = axis(d, BigInteger.ONE);
            normals[d][0] = power.negate();
            for (int i = 0; i < d; i++) {
                points[i][d] = points[i][0].multiply(power);
            }
            reduce(d);
        }
    }

    static long[] shortestNormal(BigInteger multiplier, BigInteger modulus, int dimension) {
        var lattice = new DualLattice(multiplier, modulus, dimension);
        lattice.shortest = lattice.normals[0];
        Arrays.stream(lattice.normals).forEach(lattice::keepIfShorter);
        lattice.search(0, lattice.axis(0, BigInteger.ZERO));
        long[] normal = Arrays.stream(lattice.shortest)
                .mapToLong(BigInteger::longValueExact)
                .toArray();
        long sign = Long.signum(
                Arrays.stream(normal).filter(h -> h != 0).findFirst().orElseThrow());
        return Arrays.stream(normal).map(h -> sign * h).toArray();
    }

    /** Subtracts multiples of one point from another for as long as that shortens any. */
    private void reduce(int last) {
        boolean shortened = true;
        while (shortened) {
            shortened = false;
            for (int j = last; j >= 0; j--) {
                BigInteger square = dot(points[j], points[j]);
                for (int i = 0; i <= last; i++) {
                    BigInteger twice = dot(points[i], points[j]).shiftLeft(1);
                    if (i != j && twice.abs().compareTo(square) > 0) {
                        BigInteger size = twice.abs().add(square).divide(square.shiftLeft(1));
                        BigInteger nearest = twice.signum() < 0 ? size.negate() : size;
                        points[i] = plus(points[i], nearest.negate(), points[j]);
                        normals[j] = plus(normals[j], nearest, normals[i]);
                        shortened = true;
                    }
                }
            }
        }
    }

    private void search(int row, BigInteger[] partial) {
        if (row == normals.length) {
            keepIfShorter(partial);
            return;
        }
        BigInteger product = dot(shortest, shortest).multiply(dot(points[row], points[row]));
        long bound = product.sqrt().divide(modulus).longValueExact();
        for (long z = -bound; z <= bound; z++) {
            search(row + 1, plus(partial, BigInteger.valueOf(z), normals[row]));
        }
    }

    private void keepIfShorter(BigInteger[] candidate) {
        BigInteger square = dot(candidate, candidate);
        if (square.signum() > 0 && square.compareTo(dot(shortest, shortest)) < 0) {
            shortest = candidate;
        }
    }

    private BigInteger[] axis(int index, BigInteger length) {
        var vector = new BigInteger[points.length];
        Arrays.setAll(vector, i -> i == index ? length : BigInteger.ZERO);
        return vector;
    }

    private static BigInteger[] plus(BigInteger[] x, BigInteger factor, BigInteger[] y) {
        var sum = new BigInteger[x.length];
        Arrays.setAll(sum, i -> x[i].add(factor.multiply(y[i])));
        return sum;
    }

    private static BigInteger dot(BigInteger[] x, BigInteger[] y) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < x.length; i++) {
            sum = sum.add(x[i].multiply(y[i]));
        }
        return sum;
    }
}
