package montecarlo.notebook.chart;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PaletteTest {
    @Test
    void distinctColoursComeBackExactlyThroughImageIo() throws IOException {
        int width = 701;
        int height = 303;
        // 216 colours, in a noise that fills more than one buffer of the compressor.
        int[] pixels = new SplittableRandom(1)
                .ints(width * height, 0, 216)
                .map(k -> 0xFF000000 | k / 36 * 0x330000 | k / 6 % 6 * 0x3300 | k % 6 * 0x33)
                .toArray();
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, width, height, pixels, 0, width);
        BufferedImage read = ImageIO.read(new ByteArrayInputStream(Palette.reducedPng(image)));
        assertArrayEquals(pixels, read.getRGB(0, 0, width, height, null, 0, width));
    }
}
