package montecarlo.notebook;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The XChart chart under every figure: axes, ticks, labels and grid, around an area left for {@link Marks}. */
final class Frame extends XYChart {
    /** About what the labels take from the width and from the height. */
    private static final int LABELS = 60;

    /** Room on the right for half of the last tick's label, which XChart would otherwise leave out. */
    private static final int OVERHANG = 18;

    /** XChart pads every side alike; this much of the padding is cut from the other three. */
    private static final int SURPLUS = 10;

    Frame(int width, int height, Axis x, String xLabel, Axis y, String yLabel) {
        super(width + SURPLUS, height + 2 * SURPLUS);
        XYStyler style = getStyler();
        Style.applyTo(style);
        setXAxisTitle(xLabel);
        setYAxisTitle(yLabel);
        double overflow = Math.max(
                Style.width(xLabel, Style.TEXT) / (width - LABELS),
                Style.width(yLabel, Style.TEXT) / (height - LABELS));
        style.setAxisTitleFont(Style.TEXT.deriveFont((float) (Style.TEXT.getSize() / Math.max(1, overflow))));
        style.setChartPadding(OVERHANG);
        style.setXAxisLogarithmic(x.hasMinorTicks());
        style.setYAxisLogarithmic(y.hasMinorTicks());
        style.setXAxisTickMarkSpacingHint(x.tickSpacing(width - LABELS, 70));
        style.setYAxisTickMarkSpacingHint(y.tickSpacing(height - LABELS, 46));
        style.setXAxisTickLabelsFormattingFunction(tick -> x.tickLabel(tick, width - LABELS));
        style.setYAxisTickLabelsFormattingFunction(tick -> y.tickLabel(tick, height - LABELS));
        addSeries("range", span(x), span(y)).setMarker(SeriesMarkers.NONE).setLineStyle(SeriesLines.NONE);
    }

    /** Three unevenly spaced values: XChart would take evenly spaced ones for the ticks themselves. */
    private static double[] span(Axis axis) {
        double low = axis.coordinate(axis.min());
        double high = axis.coordinate(axis.max());
        return new double[] {low, low + (high - low) / 7, high};
    }

    /** Draws the frame and returns the area inside it. */
    Rectangle2D draw(Graphics2D g) {
        g.clipRect(0, 0, width(), height());
        g.translate(-SURPLUS, -SURPLUS);
        paint(g, getWidth(), getHeight());
        Rectangle2D area = plot.getBounds();
        return new Rectangle2D.Double(area.getX() - SURPLUS, area.getY() - SURPLUS, area.getWidth(), area.getHeight());
    }

    int width() {
        return getWidth() - SURPLUS;
    }

    int height() {
        return getHeight() - 2 * SURPLUS;
    }

    /** The area inside the frame, which XChart works out only as it draws. */
    Rectangle2D area() {
        return draw(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics());
    }
}
