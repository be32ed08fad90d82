package montecarlo.notebook.chart;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A figure laid out, in the pixels of the page, and the image formats that it can be written in. */
public record Drawing(int width, int height, Consumer<Graphics2D> painter) {
    /** With a line of text under it. */
    public Drawing captioned(String text) {
        Column column = new Column(width);
        List<String> lines = column.wrap(text, Style.TEXT);
        return new Drawing(width, height + Column.LINE * lines.size(), g -> {
            painter.accept(g);
            g.setColor(Style.INK);
            column.write(g, lines, Style.TEXT, width / 2.0, height + 11);
        });
    }

    /** In full colour, with {@code sharpness} pixels to each of the page's. */
    public byte[] png(double sharpness) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image(sharpness), "png", stream);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** In a {@link Palette}, which makes the file about a third of the size. */
    public byte[] compactPng(double sharpness) {
        return Palette.reducedPng(image(sharpness));
    }

    /** Text is in outlines, so that it needs no font. The title, already escaped, is the text alternative. */
    public byte[] svg(String title) throws IOException {
        VectorGraphics2D g = new VectorGraphics2D();
        paint(g);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new SVGProcessor()
                .getDocument(g.getCommands(), new PageSize(width, height))
                .writeTo(bytes);
        // The library's own header takes our pixels for millimetres.
        String header = "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
                + " role=\"img\" width=\"%s\" height=\"%s\" viewBox=\"0 0 %1$s %2$s\"><title>%s</title>";
        return bytes.toString(StandardCharsets.UTF_8)
                .replaceFirst("(?s)^.*?<svg[^>]*>", Matcher.quoteReplacement(header.formatted(width, height, title)))
                .getBytes(StandardCharsets.UTF_8);
    }

    private BufferedImage image(double sharpness) {
        BufferedImage image =
                new BufferedImage((int) (sharpness * width), (int) (sharpness * height), BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.scale(sharpness, sharpness);
        paint(g);
        g.dispose();
        return image;
    }

    private void paint(Graphics2D g) {
        g.setColor(Color.WHITE);
        g.fillRect(0, 0, width, height);
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        painter.accept(g);
    }
}
