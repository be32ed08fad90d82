package montecarlo.internal;

import static montecarlo.internal.Kernels.BLOCK;
import static montecarlo.internal.Kernels.LANES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import montecarlo.numerics.Normal;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

class KernelsTest {
    private final Kernels scalar = new ScalarKernels();
    private final Kernels simd = KernelChoice.simd().orElseThrow();
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void xoshiroMatchesTheJdks() {
        // The JDK seeds its state by SplitMix64 too, from the seed xor this constant.
        long seed = 42;
        RandomGenerator jdk = RandomGeneratorFactory.of("Xoshiro256PlusPlus").create(seed);
        Xoshiro ours = new Xoshiro((seed ^ 0x6a09e667f3bcc909L) - Xoshiro.GOLDEN);
        for (int i = 0; i < 1000; i++) {
            assertEquals(jdk.nextLong(), ours.next());
        }
    }

    @Test
    void eachLaneIsAXoshiroInBothKernels() {
        long[] start = random.longs(4 * LANES).toArray();
        Xoshiro[] lanes = new Xoshiro[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            lanes[lane] = new Xoshiro(0);
            lanes[lane].reset(start[lane], start[LANES + lane], start[2 * LANES + lane], start[3 * LANES + lane]);
        }
        long[][] states = {start.clone(), start.clone()};
        long[] expected = new long[BLOCK];
        long[] bits = new long[BLOCK];
        for (int row = 0; row < 3; row++) {
            Arrays.setAll(expected, i -> lanes[i % LANES].next());
            scalar.randomBits(states[0], bits);
            assertArrayEquals(expected, bits);
            simd.randomBits(states[1], bits);
            assertArrayEquals(expected, bits);
        }
    }

    @Test
    void normalsHaveTheSameBitsInBothKernels() {
        Xoshiro[] spares = {new Xoshiro(5), new Xoshiro(5)};
        long[] start = random.longs(4 * LANES).toArray();
        long[][] states = {start, start.clone()};
        double[][] out = new double[2][BLOCK];
        for (int row = 0; row < 300; row++) {
            scalar.normals(states[0], new long[BLOCK + Kernels.LAG], out[0], spares[0], new long[BLOCK + Kernels.LAG]);
            simd.normals(states[1], new long[BLOCK + Kernels.LAG], out[1], spares[1], new long[BLOCK + Kernels.LAG]);
            assertArrayEquals(out[0], out[1]);
        }
    }

    @Test
    void uniformsAndSobolPointsHaveTheSameBitsInBothKernels() {
        double[][] out = new double[2][BLOCK];
        for (int row = 0; row < 200; row++) {
            long[] bits = random.longs(BLOCK).toArray();
            scalar.uniforms(bits, out[0]);
            simd.uniforms(bits, out[1]);
            SobolAxis axis = new SobolAxis(random.ints(32).toArray(), row % 10 == 0 ? null : bits);
            int to = random.nextInt(BLOCK + 1);
            int from = random.nextInt(to + 1);
            long origin = row % 3 == 0 ? (1L << 32) - to : row % 3 == 1 ? -from : random.nextInt(1 << 30);
            scalar.sobol(axis, origin, out[0], from, to);
            simd.sobol(axis, origin, out[1], from, to);
            assertArrayEquals(out[0], out[1]);
        }
    }

    @Test
    void bothKernelsListWhatIsNotPositive() {
        double[] kinds = {1, 2, Double.MIN_VALUE, Double.POSITIVE_INFINITY, 0, -0.0, -1, Double.NaN};
        for (int count = 0; count <= BLOCK; count += count < 20 ? 1 : 41) {
            double[] x = random.ints(BLOCK, 0, kinds.length)
                    .mapToDouble(k -> kinds[k])
                    .toArray();
            int[] expected = IntStream.range(0, count).filter(i -> !(x[i] > 0)).toArray();
            for (Kernels kernels : List.of(scalar, simd)) {
                int[] places = new int[BLOCK];
                int found = kernels.listNotPositive(x, count, places);
                assertArrayEquals(
                        expected, Arrays.stream(places, 0, found).sorted().toArray());
            }
        }
    }

    @Test
    void sumsOfProductsHaveTheSameBitsInBothKernels() {
        for (int size = 1; size <= 13; size++) {
            int count = size % 6 == 0 ? 101 : BLOCK;
            double[][] weights = matrix(size, size);
            double[][] rows = matrix(size, BLOCK);
            double[][][] out = {matrix(size, count), matrix(size, count)};
            scalar.transform(weights, rows, out[0], count);
            simd.transform(weights, rows, out[1], count);
            assertArrayEquals(out[0], out[1]);
            double dot = scalar.dot(rows[0], out[0][0], count);
            assertEquals(dot, simd.dot(rows[0], out[0][0], count));
            assertEquals(MathArrays.linearCombination(Arrays.copyOf(rows[0], count), out[0][0]), dot, 1e-12);
        }
    }

    private double[][] matrix(int rows, int columns) {
        return Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }

    @Test
    void exponentialsHaveTheSameBitsInBothKernels() {
        double[] special = {0, 707.99, -708, 710, -746, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        double[][] out = new double[2][BLOCK];
        for (int row = 0; row < 200; row++) {
            double[] x = random.doubles(BLOCK, -30, 30).toArray();
            x[random.nextInt(BLOCK)] = special[row % special.length];
            int count = random.nextInt(BLOCK + 1);
            scalar.exp(x, out[0], count);
            simd.exp(x, out[1], count);
            assertArrayEquals(out[0], out[1]);
        }
    }

    @Test
    void logarithmsHaveTheSameBitsInBothKernels() {
        double[] special = {1, 0, -1, Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE, Double.NaN, Math.sqrt(0.5)
        };
        double[][] out = new double[2][BLOCK];
        for (int row = 0; row < 200; row++) {
            double range = row % 3 == 0 ? 700 : 1;
            double[] x = random.doubles(BLOCK, -range, range).map(Math::exp).toArray();
            x[random.nextInt(BLOCK)] = special[row % special.length];
            int count = row % 2 == 0 ? BLOCK : random.nextInt(BLOCK + 1);
            scalar.log(x, out[0], count);
            simd.log(x, out[1], count);
            assertArrayEquals(out[0], out[1]);
        }
    }

    @Test
    void rowsOfQuantilesMatchSingleOnes() {
        double[] p = random.doubles(BLOCK).toArray();
        System.arraycopy(new double[] {0x1p-53, Kernels.ALMOST_ONE, 0.075, 0.925, 0.5, 1e-11, 2e-11}, 0, p, 0, 7);
        // Every double around the two edges of the centre.
        for (int i = -20; i < 20; i++) {
            p[30 + i] = 0.075 + i * Math.ulp(0.075);
            p[70 + i] = 0.925 + i * Math.ulp(0.925);
        }
        double[] out = new double[BLOCK];
        new InverseNormal().apply(p, out, BLOCK);
        assertArrayEquals(Arrays.stream(p).map(InverseNormal::of).toArray(), out);
    }

    @Test
    void uniformsStayInsideTheOpenInterval() {
        assertTrue(Xoshiro.uniform(0) > 0 && Xoshiro.uniform(-1) < 1);
        assertEquals(1, Xoshiro.uniform(0) + Xoshiro.uniform(-1));
    }

    @Test
    void theZigguratsTopLayerHasTheAreaOfTheOthers() {
        double top = Ziggurat.width(Ziggurat.LAYERS - 1);
        double tailStart = Ziggurat.width(1);
        double baseArea = Ziggurat.width(0) * Math.exp(-0.5 * tailStart * tailStart);
        assertEquals(1, top * -Math.expm1(-0.5 * top * top) / baseArea, 1e-8);
        double underCurve =
                tailStart * Math.exp(-0.5 * tailStart * tailStart) + Math.sqrt(2 * Math.PI) * Normal.cdf(-tailStart);
        assertEquals(1, underCurve / baseArea, 1e-8);
    }
}
