package montecarlo.numerics;

import static montecarlo.Asserts.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import montecarlo.sampling.Rng;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeastSquaresTest {
    /** Several blocks and a bit. */
    private static final int COUNT = 1301;

    private final Rng rng = new Rng(1);
    private final double[] a = rng.normals(COUNT);
    private final double[] b = rng.uniforms(COUNT);
    private final double[] y = rng.normals(COUNT);

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-200, 1e200})
    void matchesCommonsMathAtAnyScaleAndWithRedundantColumns(double scale) {
        double[] expected = byCommonsMath(a, b);
        double[][] columns = {times(scale, a), b, new double[COUNT], b, b, b};
        assertArrayEquals(expected, fitted(columns), 1e-12);
        assertEquals(expected[7], LeastSquares.fit(columns, y).at(columns[0][7], b[7], 0, b[7], b[7], b[7]), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-200, 1e200})
    void aColumnMayWakeUpLate(double scale) {
        Arrays.fill(a, 0, 1100, 0);
        assertArrayEquals(byCommonsMath(a, b), fitted(times(scale, a), b), 1e-12);
    }

    @Test
    void aColumnMayGrowBeyondWhatCanBeSquared() {
        double[] growing = times(1e200, a);
        System.arraycopy(b, 0, growing, 0, 600);
        Arrays.fill(a, 0, 600, 0);
        assertArrayEquals(byCommonsMath(a, b), fitted(growing, b), 1e-12);
    }

    @Test
    void aLargeMeanCostsNoDigits() {
        Arrays.setAll(a, p -> Math.rint(100 * a[p]));
        assertArrayEquals(
                byCommonsMath(a, b), fitted(Arrays.stream(a).map(x -> x + 1e9).toArray(), b), 1e-9);
    }

    @Test
    void refusesWhatItCannotFit() {
        refused(() -> LeastSquares.fit(new double[][] {a, {1}}, y), "column 1", "1301");
        b[700] = Double.NaN;
        refused(() -> LeastSquares.fit(new double[][] {a, b}, y), "column 1");
    }

    private double[] fitted(double[]... columns) {
        double[] out = new double[COUNT];
        LeastSquares.fit(columns, y).at(LeastSquares.Columns.of(columns), out, COUNT);
        return out;
    }

    private double[] byCommonsMath(double[] first, double[] second) {
        var reference = new OLSMultipleLinearRegression();
        reference.newSampleData(
                y,
                IntStream.range(0, COUNT)
                        .mapToObj(p -> new double[] {first[p], second[p]})
                        .toArray(double[][]::new));
        double[] fitted = reference.estimateResiduals();
        Arrays.setAll(fitted, p -> y[p] - fitted[p]);
        return fitted;
    }

    private static double[] times(double scale, double[] values) {
        return Arrays.stream(values).map(x -> scale * x).toArray();
    }
}
