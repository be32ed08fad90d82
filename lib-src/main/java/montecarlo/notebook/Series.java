package montecarlo.notebook;

import java.awt.Color;
import org.knowm.xchart.style.markers.Marker;

/** One thing drawn on a chart, with one entry in the legend. */
final class Series {
    enum Kind {
        LINE,
        POINTS,
        LINE_POINTS,
        PATHS,
        BARS,
        BAND,
        ERROR_BARS,
        TRACE,
        GUIDE
    }

    final Kind kind;
    final String name;

    /** The points. An infinite guide has no x if it is horizontal, and no y if it is vertical. */
    final double[] x;

    final double[] y;

    /** The ends of a band or of error bars at each x; otherwise empty. */
    double[] low = {};

    double[] high = {};

    double barWidth;
    Color colour;
    float[] dashes;
    Marker marker;

    Series(Kind kind, String name, double[] x, double[] y) {
        this.kind = kind;
        this.name = name;
        this.x = x;
        this.y = y;
    }

    boolean hasLine() {
        return kind != Kind.POINTS && kind != Kind.BARS && kind != Kind.BAND && kind != Kind.PATHS;
    }

    boolean hasMarkers() {
        return kind == Kind.POINTS || kind == Kind.LINE_POINTS || kind == Kind.ERROR_BARS || kind == Kind.TRACE;
    }

    /** As a logarithmic axis shows it: estimates by their size, whatever their sign. */
    Series onLogAxis() {
        if (kind != Kind.ERROR_BARS) {
            return this;
        }
        Series sizes = styledCopy(x, Book.map(y, Math::abs));
        sizes.low = Book.generate(y.length, i -> y[i] < 0 ? -high[i] : low[i]);
        sizes.high = Book.generate(y.length, i -> y[i] < 0 ? -low[i] : high[i]);
        return sizes;
    }

    Series styledCopy(double[] newX, double[] newY) {
        Series copy = new Series(kind, name, newX, newY);
        copy.colour = colour;
        copy.dashes = dashes;
        copy.marker = marker;
        return copy;
    }
}
