package montecarlo.notebook;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import montecarlo.internal.Require;
import org.knowm.xchart.internal.chartpart.IChart;

/** A picture with a text alternative: one {@link Chart}, or several from {@link Chart#panels}. */
public abstract class Figure {
    /** Pixels drawn for each one shown, to be sharp on a dense screen. */
    private static final int SHARPNESS = 2;

    private String description;

    /** A figure laid out, in the pixels of the page. */
    record Drawing(int width, int height, Consumer<Graphics2D> painter) {}

    Figure() {}

    /** A chart made with XChart itself, in its own style. */
    static Figure of(IChart chart) {
        int width = chart.getWidth();
        int height = chart.getHeight();
        return of(
                () -> new Drawing(width, height, g -> chart.paint(g, width, height)),
                () -> "Chart: " + chart.getTitle());
    }

    static Figure of(Supplier<Drawing> drawing, Supplier<String> summary) {
        return new Figure() {
            @Override
            Drawing layOut() {
                return drawing.get();
            }

            @Override
            String summary() {
                return summary.get();
            }
        };
    }

    abstract Drawing layOut();

    /** The text alternative when none was given. */
    abstract String summary();

    /** Says what the figure shows, for a reader who cannot see it. */
    public Figure describe(String text) {
        description = Require.present("text", text);
        return this;
    }

    /** Writes the figure as a PNG file, at twice the size at which it is shown. */
    public void save(Path file) {
        byte[] png = png(layOut());
        try {
            Files.write(file, png);
        } catch (IOException e) {
            throw new UncheckedIOException("could not write the chart to " + file + ": " + e, e);
        }
    }

    Output output() {
        Drawing drawing = layOut();
        String png = Base64.getEncoder().encodeToString(png(drawing));
        String html = Book.format(
                "<img class=\"mc-chart\" alt=\"%s\" width=\"%d\" style=\"max-width:100%%;height:auto\""
                        + " src=\"data:image/png;base64,%s\">",
                Html.attribute(toString()), drawing.width(), png);
        return Output.of(toString(), html).with("image/png", png);
    }

    private static byte[] png(Drawing drawing) {
        BufferedImage image = new BufferedImage(
                SHARPNESS * drawing.width(), SHARPNESS * drawing.height(), BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D g = image.createGraphics();
        g.setColor(Color.WHITE);
        g.fillRect(0, 0, image.getWidth(), image.getHeight());
        g.scale(SHARPNESS, SHARPNESS);
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        drawing.painter().accept(g);
        g.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", stream);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** The text alternative. */
    @Override
    public String toString() {
        return description == null ? summary() : description;
    }
}
