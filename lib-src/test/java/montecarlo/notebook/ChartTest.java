package montecarlo.notebook;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import montecarlo.estimation.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.QuickChart;

class ChartTest {
    @TempDir
    Path folder;

    private static Chart chart() {
        return Chart.of("Title", "x", "y");
    }

    private BufferedImage image(Figure figure) throws IOException {
        Path file = folder.resolve("chart.png");
        figure.save(file);
        return ImageIO.read(file.toFile());
    }

    /** How many pixels are clearly in the first series' blue. */
    private long ink(Figure figure) throws IOException {
        BufferedImage image = image(figure);
        return Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .filter(rgb -> (rgb & 0xFF) - (rgb >> 16 & 0xFF) > 50)
                .count();
    }

    private static String refusal(Executable call) {
        return assertThrows(IllegalArgumentException.class, call).getMessage();
    }

    @Test
    void isDrawnAtTwiceTheSizeShown() throws IOException {
        Chart chart = chart().curve("line", 0, 1, x -> x);
        assertEquals(1400, image(chart).getWidth());
        assertTrue(chart.output().html().contains("width=\"700\""));
        assertEquals("Title: y against x, showing line.", chart.output().text());
    }

    @Test
    void anErrorBarMayCrossZeroOnALogarithmicAxis() throws IOException {
        double[] x = {0.1, 1};
        Chart crossing = chart().estimates("", x, List.of(Estimate.of(-0.01, 0.1, 9), Estimate.of(1, 0, 9)));
        Chart exact = chart().estimates("", x, List.of(Estimate.of(0.01, 0, 9), Estimate.of(1, 0, 9)));
        assertTrue(ink(crossing.logLog().yRange(1e-3, 1)) > ink(exact.logLog().yRange(1e-3, 1)) + 500);
    }

    @Test
    void nanLeavesAGap() throws IOException {
        long whole = ink(chart().curve("", 0, 1, x -> x));
        long broken = ink(chart().curve("", 0, 1, x -> Math.abs(x - 0.5) < 0.25 ? Double.NaN : x));
        assertEquals(0.5, (double) broken / whole, 0.05);
        assertEquals(0, ink(chart().curve("", 0, 1, x -> Double.NaN)));
    }

    @Test
    void pointsThatCannotBeDrawnAreOwnedUpTo() {
        double[] x = {1, 2, 3};
        assertTrue(chart().line("", x, new double[] {0, 1, 2}).logY().layOut().height()
                > chart().line("", x, x).logY().layOut().height());
    }

    @Test
    void aMillionPointsMakeASmallPicture() {
        double[] x = new SplittableRandom(1).doubles(1_000_000).toArray();
        double[] y = new SplittableRandom(2).doubles(1_000_000).toArray();
        Chart chart = chart().points("cloud", x, y).line("series", Book.linspace(0, 1, y.length), y);
        assertTrue(chart.output().html().length() < 2_000_000);
    }

    @Test
    void rangesOfAnySizeAreDrawn() throws IOException {
        double[][] ranges = {
            {0, 0}, {5, 5}, {1e-300, 2e-300}, {1e-200, 1e200}, {1e9, 1e9 + 1e-6}, {1, 1.01}, {-1e300, 1e300}
        };
        for (double[] range : ranges) {
            assertTrue(ink(chart().points("", range, range)) > 50, Arrays.toString(range));
            if (range[0] > 0) {
                assertTrue(ink(chart().points("", range, range).logLog()) > 50, Arrays.toString(range));
            }
        }
    }

    @Test
    void logarithmicTicksAreLabelledPlainly() {
        Axis narrow = new Axis(true, 1.0 / 64, 1);
        assertEquals("0.05", narrow.tickLabel(narrow.coordinate(0.05), 600));
        assertTrue(narrow.tickLabel(narrow.coordinate(0.06), 600).isBlank());
        Axis wide = new Axis(true, 1e-16, 1);
        assertEquals("10⁻¹²", wide.tickLabel(wide.coordinate(1e-12), 600));
    }

    @Test
    void anAxisOverManyDecadesKeepsItsLabelsWhereverItEnds() {
        Axis x = new Axis(false, 0, 1);
        double labelled = new Frame(700, 340, x, "x", new Axis(true, 1e-12, 1), "y")
                .area()
                .getX();
        assertEquals(
                labelled,
                new Frame(700, 340, x, "x", new Axis(true, 3e-13, 0.7), "y")
                        .area()
                        .getX(),
                5);
    }

    @Test
    void aLongLegendWrapsInsideThePicture() throws IOException {
        Chart chart = chart();
        for (int i = 0; i < 12; i++) {
            chart.curve("a rather long name ".repeat(1 + i), 0, 1, x -> x);
        }
        BufferedImage image = image(chart);
        int[] rightEdge = image.getRGB(image.getWidth() - 1, 0, 1, image.getHeight(), null, 0, 1);
        assertTrue(Arrays.stream(rightEdge).allMatch(rgb -> rgb == 0xFFFFFFFF));
    }

    @Test
    void markupStaysText() {
        String html = Chart.of("\"><script>", "$x$", "100%")
                .curve("$", 0, 1, x -> x)
                .output()
                .html();
        assertFalse(html.contains("<script"));
        assertTrue(html.contains("alt=\"&quot;&gt;&lt;script&gt;: 100% against $x$, showing $.\""));
    }

    @Test
    void panelsAndRawChartsDisplay() {
        Chart one = chart().histogram("h", new double[] {1, 1, 1}, 3).describe("One.");
        assertEquals("One. One.", Chart.panels(one, one).output().text());
        assertEquals(
                2 * Chart.panels(one, one).layOut().height(),
                Chart.panels(one, one, one, one).layOut().height());
        double[] x = {1, 2};
        assertEquals(
                "Chart: raw",
                Figure.of(QuickChart.getChart("raw", "x", "y", "s", x, x))
                        .output()
                        .text());
    }

    @Test
    void badInputIsRefusedByName() {
        assertTrue(refusal(() -> Chart.of("Title", " ", "y")).startsWith("xLabel"));
        assertTrue(refusal(() -> chart().line("price", new double[2], new double[3]))
                .contains("\"price\""));
        assertTrue(refusal(() -> chart().histogram("", new double[] {1, Double.NaN}, 5))
                .startsWith("samples[1]"));
        assertTrue(refusal(() -> chart().logY().yRange(0, 1).output()).startsWith("yRange"));
    }
}
