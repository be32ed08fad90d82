package montecarlo.notebook;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import montecarlo.notebook.Figure.Drawing;
import montecarlo.notebook.Series.Kind;

/** One chart at a given size: the title above, the plot, and the legend below, wrapped so that none is cut off. */
final class Panel {
    private static final int LINE = 18;
    private static final int MARGIN = 8;
    private static final int SAMPLE = 30;
    private static final int GAP = 18;

    private final List<Series> series;
    private final Axis xAxis;
    private final Axis yAxis;
    private final int width;
    private final Frame frame;
    private final List<String> title;
    private final List<List<Series>> legend;
    private final List<String> notes;

    Panel(String title, List<Series> series, Axis xAxis, Axis yAxis, Frame frame, List<String> notes) {
        this.series = series;
        this.xAxis = xAxis;
        this.yAxis = yAxis;
        this.frame = frame;
        this.width = frame.width();
        this.title = wrap(title, Style.TITLE);
        this.legend = rows(series.stream().filter(s -> !s.name.isEmpty()).toList(), Panel::entryWidth);
        this.notes =
                notes.stream().flatMap(note -> wrap(note, Style.TEXT).stream()).toList();
    }

    /** The panels in rows of the given length, with the plots of each row level. */
    static Drawing arrange(List<Panel> panels, int perRow) {
        int titleLines = panels.stream().mapToInt(p -> p.title.size()).max().orElseThrow();
        int top = MARGIN + LINE * titleLines;
        int height =
                top + panels.stream().mapToInt(Panel::heightBelowTitle).max().orElseThrow();
        int width = panels.get(0).width;
        return new Drawing(width * perRow, height * panels.size() / perRow, g -> {
            for (int i = 0; i < panels.size(); i++) {
                panels.get(i).draw((Graphics2D) g.create(i % perRow * width, i / perRow * height, width, height), top);
            }
        });
    }

    private int heightBelowTitle() {
        return frame.height() + LINE * (legend.size() + notes.size()) + MARGIN / 2;
    }

    private void draw(Graphics2D g, int top) {
        g.translate(0, top);
        Rectangle2D area = frame.draw((Graphics2D) g.create());
        Marks marks = new Marks(g, area, xAxis, yAxis);
        series.forEach(marks::shade);
        series.forEach(marks::draw);
        g.setColor(Style.INK);
        g.setFont(Style.TITLE);
        for (int i = 0; i < title.size(); i++) {
            float left = centred(Style.width(title.get(i), Style.TITLE), area);
            g.drawString(title.get(i), left, LINE * (i + 1f - title.size()) - 2);
        }
        float baseline = frame.height() + 11;
        for (List<Series> row : legend) {
            float left = centred(row.stream().mapToDouble(Panel::entryWidth).sum() - GAP, area);
            for (Series entry : row) {
                drawEntry(g, entry, left, baseline);
                left += (float) entryWidth(entry);
            }
            baseline += LINE;
        }
        g.setColor(Style.GREY);
        g.setFont(Style.TEXT);
        for (String note : notes) {
            g.drawString(note, centred(Style.width(note, Style.TEXT), area), baseline);
            baseline += LINE;
        }
    }

    /** The sample beside a name is the series itself, drawn on a tiny plot. */
    private void drawEntry(Graphics2D g, Series entry, float left, float baseline) {
        Axis unit = new Axis(false, 0, 1);
        Marks marks = new Marks(g, new Rectangle2D.Double(left, baseline - 10, SAMPLE - 4, 12), unit, unit);
        Series sample = entry.kind == Kind.BARS
                ? entry.styledCopy(new double[] {0.5}, new double[] {1})
                : entry.styledCopy(new double[] {-0.03, 0.5, 1.03, Double.NaN}, new double[] {0.5, 0.5, 0.5, 0.5});
        double reach = entry.low.length > 0 && Double.isFinite(entry.low[entry.low.length - 1]) ? 0.48 : Double.NaN;
        sample.low = Book.map(sample.y, y -> y - reach);
        sample.high = Book.map(sample.y, y -> y + reach);
        sample.barWidth = 0.8;
        if (entry.kind == Kind.ERROR_BARS) {
            sample.high[0] = Double.NaN;
            sample.high[2] = Double.NaN;
        }
        marks.shade(sample);
        marks.draw(sample);
        double shrink = Math.min(1, (width - 2.0 * MARGIN - SAMPLE) / Style.width(entry.name, Style.TEXT));
        g.setFont(Style.TEXT.deriveFont((float) (Style.TEXT.getSize() * shrink)));
        g.setColor(Style.INK);
        g.drawString(entry.name, left + SAMPLE, baseline);
    }

    /** The left end of something centred on the plot, as far as the panel's edges allow. */
    private float centred(double length, Rectangle2D area) {
        return (float) Math.max(MARGIN, Math.min(area.getCenterX() - length / 2, width - MARGIN - length));
    }

    private static double entryWidth(Series entry) {
        return SAMPLE + Style.width(entry.name, Style.TEXT) + GAP;
    }

    private List<String> wrap(String text, Font font) {
        return rows(List.of(text.split("\\s+")), word -> Style.width(word + " ", font)).stream()
                .map(words -> String.join(" ", words))
                .toList();
    }

    private <T> List<List<T>> rows(List<T> items, ToDoubleFunction<T> length) {
        List<List<T>> rows = new ArrayList<>();
        double used = Double.POSITIVE_INFINITY;
        for (T item : items) {
            used += length.applyAsDouble(item);
            if (used > width - 2 * MARGIN) {
                rows.add(new ArrayList<>());
                used = length.applyAsDouble(item);
            }
            rows.get(rows.size() - 1).add(item);
        }
        return rows;
    }
}
