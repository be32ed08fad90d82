package montecarlo.notebook;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.BitSet;
import montecarlo.notebook.Series.Kind;

/**
 * Draws series inside a {@link Frame}. XChart's own series restart their dashes at every point, throw when an error bar
 * crosses zero on a logarithmic axis, and draw each of a million points.
 */
final class Marks {
    /** Pixels beyond which a point is merely far outside the picture. */
    private static final double FAR = 1e5;

    /** More points than this are drawn as plain dots. */
    static final int MOST_FULL_MARKERS = 400;

    private static final int MOST_EXACT_VERTICES = 5000;
    private static final int MOST_JOINED_MARKERS = 70;

    private final Graphics2D g;
    private final Rectangle2D area;
    private final Axis xAxis;
    private final Axis yAxis;

    Marks(Graphics2D graphics, Rectangle2D area, Axis xAxis, Axis yAxis) {
        this.g = (Graphics2D) graphics.create();
        this.area = area;
        this.xAxis = xAxis;
        this.yAxis = yAxis;
        g.clip(area);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    }

    /** The shaded parts, which go under every series. */
    void shade(Series series) {
        if (series.kind == Kind.BAND || series.kind == Kind.TRACE) {
            band(series);
        } else if (series.kind == Kind.BARS) {
            bars(series);
        }
    }

    void draw(Series series) {
        g.setColor(series.colour);
        if (series.kind == Kind.ERROR_BARS) {
            errorBars(series);
        }
        if (series.kind == Kind.PATHS) {
            long paths = Arrays.stream(series.x).filter(Double::isNaN).count();
            g.setColor(Style.translucent(series.colour, Math.max(0.12, Math.min(0.9, 2.2 / Math.sqrt(paths)))));
            g.setStroke(Style.stroke(0.9, series.dashes));
            line(series.x, series.y);
        } else if (series.hasLine()) {
            g.setStroke(Style.stroke(series.kind == Kind.LINE ? 1.7 : 1.2, series.dashes));
            if (series.x.length == 0) {
                g.draw(new Line2D.Double(area.getMinX(), y(series.y[0]), area.getMaxX(), y(series.y[0])));
            } else if (series.y.length == 0) {
                g.draw(new Line2D.Double(x(series.x[0]), area.getMinY(), x(series.x[0]), area.getMaxY()));
            } else {
                line(series.x, series.y);
            }
        }
        if (series.hasMarkers() && (series.kind == Kind.POINTS || series.x.length <= MOST_JOINED_MARKERS)) {
            markers(series);
        }
    }

    /** Joins the points, leaving gaps at those that cannot be drawn. */
    private void line(double[] xs, double[] ys) {
        Path2D path = new Path2D.Double();
        double reach = xs.length > MOST_EXACT_VERTICES ? 0.5 : 0;
        int i = 0;
        while (i < xs.length) {
            if (!isDrawable(xs[i], ys[i])) {
                g.draw(path);
                path.reset();
                i++;
                continue;
            }
            // In a long series, of a run of points within half a pixel's width, only the ends and the extremes can be
            // seen.
            double left = x(xs[i]);
            int first = i;
            int lowest = i;
            int highest = i;
            for (; i < xs.length && isDrawable(xs[i], ys[i]) && Math.abs(x(xs[i]) - left) <= reach; i++) {
                lowest = ys[i] < ys[lowest] ? i : lowest;
                highest = ys[i] > ys[highest] ? i : highest;
            }
            int previous = -1;
            for (int k : new int[] {first, Math.min(lowest, highest), Math.max(lowest, highest), i - 1}) {
                if (k != previous) {
                    extend(path, x(xs[k]), y(ys[k]));
                }
                previous = k;
            }
        }
        g.draw(path);
    }

    private void markers(Series series) {
        int count = series.x.length;
        int size = count > 120 || (series.kind != Kind.POINTS && count > 25) ? 5 : 7;
        double dot = count > 20_000 ? 1.3 : count > 3_000 ? 1.8 : 2.8;
        // A dense cloud gets one dot for each half pixel, or for each pixel once that would be solid anyway.
        double cells = count > 100_000 ? 1 : 2;
        BitSet taken = new BitSet();
        g.setColor(count > MOST_FULL_MARKERS ? Style.translucent(series.colour, 0.75) : series.colour);
        for (int i = 0; i < count; i++) {
            double x = x(series.x[i]);
            double y = y(series.y[i]);
            if (!area.contains(x, y)) {
                continue;
            }
            int cell = (int) (cells * y) * (int) (cells * area.getMaxX() + 1) + (int) (cells * x);
            if (count <= MOST_FULL_MARKERS) {
                series.marker.paint(g, x, y, size);
            } else if (!taken.get(cell)) {
                taken.set(cell);
                g.fill(new Ellipse2D.Double(x - dot / 2, y - dot / 2, dot, dot));
            }
        }
    }

    /** A bar that reaches zero on a logarithmic axis runs off the foot of the plot, with no cap. */
    private void errorBars(Series series) {
        g.setStroke(Style.stroke(1, Style.SOLID));
        for (int i = 0; i < series.x.length; i++) {
            if (isDrawable(series.x[i], series.high[i])) {
                double x = x(series.x[i]);
                double top = y(series.high[i]);
                double foot = y(series.low[i]);
                g.draw(new Line2D.Double(x, top, x, foot));
                g.draw(new Line2D.Double(x - 3, top, x + 3, top));
                g.draw(new Line2D.Double(x - 3, foot, x + 3, foot));
            }
        }
    }

    private void band(Series series) {
        g.setColor(Style.translucent(series.colour, 0.13));
        int start = 0;
        for (int end = 0; end <= series.x.length; end++) {
            if (end == series.x.length
                    || !isDrawable(series.x[end], series.high[end])
                    || Double.isNaN(series.low[end])) {
                Path2D outline = new Path2D.Double();
                for (int i = start; i < end; i++) {
                    extend(outline, x(series.x[i]), y(series.high[i]));
                }
                for (int i = end - 1; i >= start; i--) {
                    extend(outline, x(series.x[i]), y(series.low[i]));
                }
                g.fill(outline);
                start = end + 1;
            }
        }
        g.setColor(Style.translucent(series.colour, 0.6));
        g.setStroke(Style.stroke(0.8, series.dashes));
        line(series.x, series.low);
        line(series.x, series.high);
    }

    private void bars(Series series) {
        g.setStroke(Style.stroke(0.7, series.dashes));
        for (int i = 0; i < series.x.length; i++) {
            if (isDrawable(series.x[i], series.y[i]) && series.y[i] != 0) {
                Rectangle2D bar = new Rectangle2D.Double();
                bar.setFrameFromDiagonal(
                        x(series.x[i] - series.barWidth / 2),
                        y(0),
                        x(series.x[i] + series.barWidth / 2),
                        y(series.y[i]));
                g.setColor(Style.translucent(series.colour, 0.35));
                g.fill(bar);
                g.setColor(Style.translucent(series.colour, 0.8));
                g.draw(bar);
            }
        }
    }

    private static void extend(Path2D path, double x, double y) {
        if (path.getCurrentPoint() == null) {
            path.moveTo(x, y);
        } else {
            path.lineTo(x, y);
        }
    }

    private boolean isDrawable(double x, double y) {
        return Double.isFinite(xAxis.position(x)) && Double.isFinite(yAxis.position(y));
    }

    private double x(double value) {
        return near(area.getCenterX() + (xAxis.position(value) - 0.5) * Style.CONTENT * area.getWidth());
    }

    private double y(double value) {
        return near(area.getCenterY() - (yAxis.position(value) - 0.5) * Style.CONTENT * area.getHeight());
    }

    private static double near(double pixel) {
        return Math.max(-FAR, Math.min(FAR, pixel));
    }
}
