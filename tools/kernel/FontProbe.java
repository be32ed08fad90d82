import java.awt.image.BufferedImage;

/** Fails where a chart would: on a machine with no fonts, or without the libraries that draw them. */
final class FontProbe {
    private FontProbe() {}

    public static void main(String[] arguments) {
        new BufferedImage(20, 20, BufferedImage.TYPE_INT_RGB).createGraphics().drawString("x", 0, 10);
    }
}
