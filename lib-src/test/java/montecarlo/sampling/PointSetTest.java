package montecarlo.sampling;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.LongStream;
import montecarlo.estimation.MonteCarlo;
import org.junit.jupiter.api.Test;

class PointSetTest {
    @Test
    void aBlockLeavesTheRestOfTheArrayAlone() {
        double[] block = {9, 9, 9, 9};
        Halton.of(1).fill(2, 0, 8, block, 1, 3);
        assertArrayEquals(new double[] {9, 0.25, 0.75, 9}, block);
    }

    @Test
    void aRandomShiftKeepsTheDiscrepancyOfNumbers() {
        // An interval that wraps round is the complement of one that does not.
        PointSet plain = Halton.inBases(3);
        for (long seed = -2; seed <= 2; seed++) {
            assertEquals(
                    Discrepancy.of(plain.points(100)),
                    Discrepancy.of(plain.randomised(seed).points(100)),
                    1e-14);
        }
    }

    @Test
    void aShiftedPointIsUniformOnTheCube() {
        PointSet plain = Halton.of(1).hammersley();
        double[] coordinates = LongStream.range(0, 5000)
                .mapToObj(seed -> plain.randomised(seed).points(4)[3])
                .flatMapToDouble(Arrays::stream)
                .toArray();
        assertTrue(ChiSquare.serial(coordinates, 2, 10).pValue() > 1e-5);
    }

    @Test
    void noPointMapsToAnInfiniteNormal() {
        PointSet corners = new PointSet() {
            @Override
            public int dimension() {
                return 3;
            }

            @Override
            public double coordinate(long index, int axis, long size) {
                return index % 2 == 0 ? 0 : Math.nextDown(1.0);
            }
        };
        for (PointSet points :
                new PointSet[] {Sobol.joeKuo(3), Halton.of(3), Halton.of(2).hammersley(), corners}) {
            double[] lengths = MonteCarlo.normal(3, z -> z[0] * z[0] + z[1] * z[1] + z[2] * z[2])
                    .points(points)
                    .sample(2048);
            assertTrue(Arrays.stream(lengths).allMatch(Double::isFinite));
        }
    }

    @Test
    void tooManyPointsAreRefusedBeforeTheyAreAllocated() {
        refused(() -> Halton.of(1000).points(Integer.MAX_VALUE), "memory");
        refused(() -> Halton.of(1).points(0), "count must be at least 1");
    }
}
