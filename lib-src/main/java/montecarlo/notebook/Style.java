package montecarlo.notebook;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.List;
import java.util.stream.Stream;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The book's one look. Series differ in dashes and markers as well as in colour. */
final class Style {
    static final Color INK = new Color(0x222222);
    static final Color GREY = new Color(0x666666);
    static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 13);
    static final float[] SOLID = null;
    static final float[] DASHED = {7, 4};
    static final float[] DOTTED = {2, 3};

    /** The share of the plot's width and height that the axis ranges take up. */
    static final double CONTENT = 0.95;

    /** From Okabe and Ito's palette for colour-blind readers, with a dark violet and a brown for their yellow and black. */
    private static final List<Color> COLOURS = Stream.of(
                    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x332288, 0x7F5A2A)
            .map(Color::new)
            .toList();

    private static final float[][] DASHES = {SOLID, DASHED, {9, 3, 2, 3}, DOTTED, {14, 4}, {7, 3, 2, 3, 2, 3}, {4, 4}};
    private static final float[][] GUIDE_DASHES = {DASHED, DOTTED, {9, 3, 2, 3}, {14, 4}};
    private static final List<Marker> MARKERS = List.of(
            SeriesMarkers.CIRCLE,
            SeriesMarkers.SQUARE,
            SeriesMarkers.TRIANGLE_UP,
            SeriesMarkers.DIAMOND,
            SeriesMarkers.TRIANGLE_DOWN,
            SeriesMarkers.CROSS,
            SeriesMarkers.PLUS);
    private static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);

    private Style() {}

    static Color colour(int index) {
        return COLOURS.get(index % COLOURS.size());
    }

    static float[] dashes(int index) {
        return DASHES[index % DASHES.length];
    }

    static float[] guideDashes(int index) {
        return GUIDE_DASHES[index % GUIDE_DASHES.length];
    }

    static Marker marker(int index) {
        return MARKERS.get(index % MARKERS.size());
    }

    static Color translucent(Color colour, double opacity) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
    }

    static BasicStroke stroke(double width, float[] dashes) {
        return new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, dashes, 0);
    }

    static double width(String text, Font font) {
        return font.getStringBounds(text, MEASURE).getWidth();
    }

    static void applyTo(XYStyler styler) {
        styler.setChartBackgroundColor(Color.WHITE);
        styler.setChartFontColor(INK);
        styler.setChartTitleVisible(false);
        styler.setLegendVisible(false);
        styler.setPlotBorderColor(new Color(0x999999));
        styler.setPlotContentSize(CONTENT);
        styler.setPlotGridLinesColor(new Color(0xEAEAEA));
        styler.setPlotGridLinesStroke(stroke(0.8, SOLID));
        styler.setPlotTicksMarksVisible(false);
        styler.setPlotMargin(0);
        styler.setAxisTicksLineVisible(false);
        styler.setAxisTickMarksColor(new Color(0x999999));
        styler.setAxisTickLabelsColor(INK);
        styler.setAxisTickLabelsFont(TEXT.deriveFont(11f));
        styler.setAxisTitlePadding(8);
        styler.setYAxisLabelAlignment(XYStyler.TextAlignment.Right);
        styler.setXAxisLabelAlignmentVertical(XYStyler.TextAlignment.Right);
        styler.setXAxisLogarithmicDecadeOnly(false);
        styler.setYAxisLogarithmicDecadeOnly(false);
    }
}
