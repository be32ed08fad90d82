package montecarlo.notebook.chart;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reduces an image to at most 256 colours. The commonest, which are the fills and the lines, stay exact; the shades of
 * their smoothed edges are merged. Java's own indexed images dither to a fixed palette, which spoils both look and size.
 */
final class Palette {
    private static final int SIZE = 256;

    /** Colours nearer than this, in steps of red, green and blue, pass for one. */
    private static final int ALIKE = 14;

    private Palette() {}

    static byte[] reducedPng(BufferedImage image) {
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        Map<Integer, Integer> counts = count(pixels);
        List<Integer> colours = new ArrayList<>(counts.keySet());
        colours.sort(Comparator.comparing(counts::get).reversed());
        int[] palette = choose(colours, ALIKE);
        Map<Integer, Integer> indices = new HashMap<>();
        colours.forEach(colour -> indices.put(colour, nearest(palette, palette.length, colour)));
        return IndexedPng.of(image.getWidth(), palette, replace(pixels, indices));
    }

    private static Map<Integer, Integer> count(int[] pixels) {
        Map<Integer, Integer> counts = new HashMap<>();
        for (int start = 0, end; start < pixels.length; start = end) {
            end = endOfRun(pixels, start);
            counts.merge(pixels[start], end - start, Integer::sum);
        }
        return counts;
    }

    private static byte[] replace(int[] pixels, Map<Integer, Integer> indices) {
        byte[] bytes = new byte[pixels.length];
        for (int start = 0, end; start < pixels.length; start = end) {
            end = endOfRun(pixels, start);
            Arrays.fill(bytes, start, end, indices.get(pixels[start]).byteValue());
        }
        return bytes;
    }

    /** Every colour is near one of those chosen, so that a rare one, such as a lone marker's, is never lost. */
    private static int[] choose(List<Integer> colours, int alike) {
        int[] palette = new int[SIZE];
        int size = 0;
        for (int colour : colours) {
            if (size == 0 || squaredDistance(palette[nearest(palette, size, colour)], colour) > alike * alike) {
                if (size == SIZE) {
                    return choose(colours, alike + 4);
                }
                palette[size++] = colour;
            }
        }
        return Arrays.copyOf(palette, size);
    }

    private static int nearest(int[] palette, int size, int colour) {
        int best = 0;
        for (int i = 1; i < size; i++) {
            best = squaredDistance(palette[i], colour) < squaredDistance(palette[best], colour) ? i : best;
        }
        return best;
    }

    private static int squaredDistance(int a, int b) {
        int red = (a >> 16 & 0xFF) - (b >> 16 & 0xFF);
        int green = (a >> 8 & 0xFF) - (b >> 8 & 0xFF);
        int blue = (a & 0xFF) - (b & 0xFF);
        return red * red + green * green + blue * blue;
    }

    private static int endOfRun(int[] pixels, int start) {
        int differs = Arrays.mismatch(pixels, start, pixels.length - 1, pixels, start + 1, pixels.length);
        return differs < 0 ? pixels.length : start + differs + 1;
    }
}
