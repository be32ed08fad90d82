package montecarlo.notebook;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import montecarlo.estimation.Estimate;
import montecarlo.estimation.Trace;
import montecarlo.internal.Require;
import montecarlo.notebook.Series.Kind;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * A chart in the book's style, which displays as a cell's last expression. Its methods change it and return it.
 *
 * <pre>{@code
 * Chart.of("Normal draws", "z", "density").histogram("sample", z, 50).curve("exact", -4, 4, Normal::density)
 * }</pre>
 *
 * <p>Each series takes its name for the legend first; an empty name leaves it out. NaN leaves a gap. Points that cannot
 * be drawn, such as zero on a logarithmic axis, are counted under the chart.
 */
public final class Chart extends Figure {
    private static final double STANDARD_ERRORS = 3;
    private static final int CURVE_POINTS = 500;

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Series> series = new ArrayList<>();
    private boolean logX;
    private boolean logY;
    private boolean square;
    private double[] xRange;
    private double[] yRange;
    private double target = Double.NaN;
    private int colours;

    private Chart(String title, String xLabel, String yLabel) {
        this.title = label("title", title);
        this.xLabel = label("xLabel", xLabel);
        this.yLabel = label("yLabel", yLabel);
    }

    /** An empty chart. Labels are plain text, in which Unicode such as σ and √n is welcome. */
    public static Chart of(String title, String xLabel, String yLabel) {
        return new Chart(title, xLabel, yLabel);
    }

    /** Estimates against sample size, with the exact value and bounds three standard errors either side of it. */
    public static Chart convergence(String title, String yLabel, Trace trace, double exact) {
        return convergence(title, yLabel, exact).trace("estimate", trace);
    }

    /** A chart against sample size that shows the exact value, ready for each method's {@link #trace}. */
    public static Chart convergence(String title, String yLabel, double exact) {
        return of(title, "samples n", yLabel).target("exact value", exact);
    }

    /** Two or three charts in a row, or four in a square. */
    public static Figure panels(Chart... charts) {
        List<Chart> all = List.of(charts);
        int perRow = Require.between("the number of charts", all.size(), 2, 4) == 3 ? 3 : 2;
        int width = perRow == 3 ? 290 : 390;
        return Figure.of(
                () -> Panel.arrange(all.stream().map(c -> c.panel(width, 280)).toList(), perRow),
                () -> all.stream().map(Chart::toString).collect(Collectors.joining(" ")));
    }

    /** Points joined by a line. */
    public Chart line(String name, double[] x, double[] y) {
        return add(data(Kind.LINE, name, x, y));
    }

    /** A scatter of points, drawn smaller the more there are. */
    public Chart points(String name, double[] x, double[] y) {
        return add(data(Kind.POINTS, name, x, y));
    }

    /** Marked points joined by a line. */
    public Chart linePoints(String name, double[] x, double[] y) {
        return add(data(Kind.LINE_POINTS, name, x, y));
    }

    /** The graph of a function. */
    public Chart curve(String name, double from, double to, DoubleUnaryOperator f) {
        interval(from, to);
        // Some points in a constant ratio too, in case the axis is logarithmic.
        double[] x = DoubleStream.concat(
                        Arrays.stream(Book.linspace(from, to, CURVE_POINTS)),
                        from > 0 ? Arrays.stream(Book.logspace(from, to, CURVE_POINTS / 2)) : DoubleStream.empty())
                .sorted()
                .toArray();
        return line(name, x, Book.map(x, f));
    }

    /** A staircase that keeps each y until the next x, as a distribution function does. */
    public Chart steps(String name, double[] x, double[] y) {
        sameLength(name, x, y);
        int corners = 2 * x.length - 1;
        return line(name, Book.generate(corners, i -> x[(i + 1) / 2]), Book.generate(corners, i -> y[i / 2]));
    }

    /** Bars from zero, centred on each x. */
    public Chart bars(String name, double[] x, double[] heights) {
        Series bars = data(Kind.BARS, name, x, heights);
        double[] sorted =
                Arrays.stream(x).filter(Double::isFinite).sorted().distinct().toArray();
        double[] gaps = Book.generate(Math.max(0, sorted.length - 1), i -> sorted[i + 1] - sorted[i]);
        bars.barWidth = 0.8 * Arrays.stream(gaps).min().orElse(1);
        return add(bars);
    }

    /** A histogram of all the samples, scaled as a density. */
    public Chart histogram(String name, double[] samples, int bins) {
        Axis range = Axis.around(Arrays.stream(samples), false);
        return histogram(name, samples, bins, range.min(), range.max());
    }

    /** A histogram over a range, scaled as a density. Samples outside the range still count in the total. */
    public Chart histogram(String name, double[] samples, int bins, double from, double to) {
        return binned(name, samples, bins, from, to, bins / (to - from) / samples.length);
    }

    /** A histogram of all the samples, in counts. */
    public Chart counts(String name, double[] samples, int bins) {
        Axis range = Axis.around(Arrays.stream(samples), false);
        return counts(name, samples, bins, range.min(), range.max());
    }

    /** A histogram over a range, in counts. */
    public Chart counts(String name, double[] samples, int bins, double from, double to) {
        return binned(name, samples, bins, from, to, 1);
    }

    /** Many thin lines under one name, one for each row. */
    public Chart paths(String name, double[] x, double[][] rows) {
        Require.atLeast("the number of paths", rows.length, 1);
        Arrays.stream(rows).forEach(row -> sameLength(name, x, row));
        int stride = x.length + 1;
        int count = Math.multiplyExact(stride, rows.length);
        return add(new Series(
                Kind.PATHS,
                name,
                Book.generate(count, i -> i % stride == x.length ? Double.NaN : x[i % stride]),
                Book.generate(count, i -> i % stride == x.length ? Double.NaN : rows[i / stride][i % stride])));
    }

    /** A line across the chart. */
    public Chart horizontal(String name, double y) {
        return add(new Series(Kind.GUIDE, name, new double[0], new double[] {Require.finite("y", y)}));
    }

    /** A line up the chart. */
    public Chart vertical(String name, double x) {
        return add(new Series(Kind.GUIDE, name, new double[] {Require.finite("x", x)}, new double[0]));
    }

    /** A line across the chart at the value being estimated. The bounds of later traces are centred on it. */
    public Chart target(String name, double value) {
        target = Require.finite("value", value);
        return horizontal(name, value);
    }

    /** The region between two curves, shaded. */
    public Chart band(String name, double[] x, double[] low, double[] high) {
        sameLength(name, x, low);
        Series band = data(Kind.BAND, name, x, high);
        band.low = low.clone();
        band.high = band.y;
        return add(band);
    }

    /** Estimates with bars of ± 3 standard errors. A logarithmic axis shows their absolute values. */
    public Chart estimates(String name, double[] x, List<Estimate> estimates) {
        Trace all = new Trace(estimates);
        return add(bounded(data(Kind.ERROR_BARS, name, x, all.values()), all.values(), all.standardErrors()));
    }

    /**
     * Estimates against sample size, with a band of ± 3 standard errors around the {@link #target} or, if there is
     * none, around the estimates. Plain quasi-Monte Carlo gets no band.
     */
    public Chart trace(String name, Trace trace) {
        double[] centres = Book.map(trace.values(), value -> Double.isNaN(target) ? value : target);
        return add(bounded(data(Kind.TRACE, name, trace.sizes(), trace.values()), centres, trace.standardErrors()));
    }

    /** For logarithmic axes: a line proportional to x to the given power, just below the latest data. */
    public Chart slope(String name, double order) {
        Require.finite("order", order);
        Series data = series.stream()
                .filter(s -> s.kind != Kind.GUIDE)
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new IllegalStateException("add a series before the slope that goes beside it"));
        double[] levels = Arrays.stream(Book.map(data.x, data.y, (x, y) -> Math.abs(y) / Math.pow(x, order)))
                .filter(level -> level > 0 && Double.isFinite(level))
                .toArray();
        double level = new Median().evaluate(levels) / 2;
        DoubleSummaryStatistics ends = Arrays.stream(data.x).filter(x -> x > 0).summaryStatistics();
        double[] x = Book.logspace(ends.getMin(), ends.getMax(), 50);
        return add(data(Kind.GUIDE, name, x, Book.map(x, v -> level * Math.pow(v, order))));
    }

    /** Draws the latest series with an unbroken line. */
    public Chart solid() {
        latest(1).dashes = Style.SOLID;
        return this;
    }

    /** Draws the latest series with a dashed line. */
    public Chart dashed() {
        latest(1).dashes = Style.DASHED;
        return this;
    }

    /** Gives the latest series the colour of the one before it. */
    public Chart sameColour() {
        if (latest(1).kind != Kind.GUIDE && !latest(1).colour.equals(latest(2).colour)) {
            colours--;
        }
        latest(1).colour = latest(2).colour;
        return this;
    }

    /** Makes the horizontal axis logarithmic. */
    public Chart logX() {
        logX = true;
        return this;
    }

    /** Makes the vertical axis logarithmic. */
    public Chart logY() {
        logY = true;
        return this;
    }

    /** Makes both axes logarithmic. */
    public Chart logLog() {
        return logX().logY();
    }

    /** Fixes the range of the horizontal axis. */
    public Chart xRange(double from, double to) {
        xRange = interval(from, to);
        return this;
    }

    /** Fixes the range of the vertical axis. */
    public Chart yRange(double from, double to) {
        yRange = interval(from, to);
        return this;
    }

    /** Makes the plot as tall as it is wide. */
    public Chart square() {
        square = true;
        return this;
    }

    @Override
    public Chart describe(String text) {
        super.describe(text);
        return this;
    }

    @Override
    Drawing layOut() {
        return Panel.arrange(List.of(panel(square ? 460 : 700, 340)), 1);
    }

    @Override
    String summary() {
        String names =
                series.stream().map(s -> s.name).filter(name -> !name.isEmpty()).collect(Collectors.joining("; "));
        return Book.format("%s: %s against %s%s.", title, yLabel, xLabel, names.isEmpty() ? "" : ", showing " + names);
    }

    private Panel panel(int width, int height) {
        List<Series> shown = series.stream().map(s -> logY ? s.onLogAxis() : s).toList();
        Axis x = axis("xRange", xRange, logX, shown.stream().flatMap(Chart::horizontalExtent));
        Axis y = axis("yRange", yRange, logY, shown.stream().flatMap(this::verticalExtent));
        Frame frame = new Frame(width, height, x, xLabel, y, yLabel);
        if (square) {
            Rectangle2D area = frame.area();
            frame = new Frame(width, height + (int) (area.getWidth() - area.getHeight()), x, xLabel, y, yLabel);
        }
        List<String> notes = new ArrayList<>();
        for (Kind kind : List.of(Kind.TRACE, Kind.ERROR_BARS)) {
            if (count(s -> s.kind == kind && Arrays.stream(s.high).anyMatch(Double::isFinite)) > 0) {
                notes.add((kind == Kind.TRACE ? "Shading" : "Bars") + ": ± 3 standard errors");
            }
        }
        long lost = shown.stream()
                .filter(s -> s.kind != Kind.BARS)
                .mapToLong(s -> Math.max(x.undrawable(s.x), y.undrawable(s.y)))
                .sum();
        if (lost > 0) {
            String cause = logX || logY ? "off the logarithmic scale" : "at infinity";
            notes.add(Book.format("Not shown: %,d %s %s", lost, lost == 1 ? "point" : "points", cause));
        }
        return new Panel(title, shown, x, y, frame, notes);
    }

    private static Axis axis(String name, double[] range, boolean logarithmic, Stream<double[]> values) {
        if (range == null) {
            return Axis.around(values.flatMapToDouble(Arrays::stream), logarithmic);
        }
        Require.that(
                !logarithmic || range[0] > 0,
                "%s must be positive on a logarithmic axis, but starts at %s",
                name,
                range[0]);
        return Axis.around(Arrays.stream(range), logarithmic);
    }

    private static Stream<double[]> horizontalExtent(Series s) {
        return s.kind == Kind.BARS
                ? Stream.of(Book.map(s.x, x -> x - s.barWidth / 2), Book.map(s.x, x -> x + s.barWidth / 2))
                : Stream.of(s.x);
    }

    private Stream<double[]> verticalExtent(Series s) {
        if (logY && s.kind == Kind.ERROR_BARS) {
            // A bar that ends just above zero must not stretch the axis over empty decades.
            return Stream.of(s.y, Book.map(s.low, s.y, (low, y) -> Math.max(low, y / 3)), s.high);
        }
        return Stream.of(s.y, s.low, s.high, new double[s.kind == Kind.BARS ? 1 : 0]);
    }

    private Chart binned(String name, double[] samples, int bins, double from, double to, double weight) {
        interval(from, to);
        double width = (to - from) / Require.between("bins", bins, 1, 10_000);
        double[] counts = new double[bins];
        for (double sample : Require.finite("samples", samples)) {
            if (sample >= from && sample <= to) {
                counts[Math.min(bins - 1, (int) ((sample - from) / width))]++;
            }
        }
        double[] centres = Book.generate(bins, i -> from + (i + 0.5) * width);
        Series bars = new Series(Kind.BARS, name, centres, Book.map(counts, count -> count * weight));
        bars.barWidth = width;
        return add(bars);
    }

    private Chart add(Series added) {
        Require.present("name", added.name);
        if (added.kind == Kind.GUIDE) {
            added.colour = Style.INK;
            // An unnamed guide is the twin of the one before, as with a lower and an upper bound.
            int named = count(s -> s.kind == Kind.GUIDE && !s.name.isEmpty());
            added.dashes = Style.guideDashes(added.name.isEmpty() ? Math.max(0, named - 1) : named);
        } else {
            added.colour = Style.colour(colours++);
            added.marker = Style.marker(added.x.length > Marks.MOST_FULL_MARKERS ? 0 : count(Series::hasMarkers));
            added.dashes =
                    added.hasLine() ? Style.dashes(count(s -> s.hasLine() && s.kind != Kind.GUIDE)) : Style.SOLID;
        }
        series.add(added);
        return this;
    }

    private int count(Predicate<Series> test) {
        return (int) series.stream().filter(test).count();
    }

    private Series latest(int back) {
        if (series.size() < back) {
            throw new IllegalStateException(
                    "this style needs " + back + " series before it, but the chart has " + series.size());
        }
        return series.get(series.size() - back);
    }

    private static Series bounded(Series series, double[] centres, double[] errors) {
        series.low = Book.map(centres, errors, (centre, error) -> centre - STANDARD_ERRORS * error);
        series.high = Book.map(centres, errors, (centre, error) -> centre + STANDARD_ERRORS * error);
        return series;
    }

    private static Series data(Kind kind, String name, double[] x, double[] y) {
        sameLength(name, x, y);
        return new Series(kind, name, x.clone(), y.clone());
    }

    private static void sameLength(String name, double[] x, double[] y) {
        Require.that(
                Require.present("x", x).length == Require.present("y", y).length && x.length > 0,
                "series \"%s\" needs as many y values as x values, and at least one, but has %d and %d",
                name,
                y.length,
                x.length);
    }

    private static double[] interval(double from, double to) {
        Require.that(
                Require.finite("from", from) < Require.finite("to", to),
                "from must be below to, but they were %s and %s",
                from,
                to);
        return new double[] {from, to};
    }

    private static String label(String name, String text) {
        Require.that(
                !Require.present(name, text).isBlank(), "%s must not be blank: every chart says what it shows", name);
        return text;
    }
}
