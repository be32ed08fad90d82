package montecarlo.notebook.chart;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Writes a PNG of up to 256 colours. ImageIO tries five filters on every row first, which takes four times as long as
 * the compression and does not help an image whose bytes are indices.
 */
final class IndexedPng {
    private static final long SIGNATURE = 0x89504E470D0A1A0AL;

    /** Eight bits a pixel, a palette, and the only compression and filter methods, without interlacing. */
    private static final byte[] FORMAT = {8, 3, 0, 0, 0};

    private static final int COMPRESSION_LEVEL = 4;

    private IndexedPng() {}

    /** From colours as 0xRRGGBB, and the index of each pixel's colour, row by row. */
    static byte[] of(int width, int[] palette, byte[] indices) {
        int height = indices.length / width;
        ByteBuffer colours = ByteBuffer.allocate(3 * palette.length);
        for (int colour : palette) {
            colours.put((byte) (colour >> 16)).putShort((short) colour);
        }
        // Each row starts with a 0, for no filter.
        byte[] rows = new byte[(width + 1) * height];
        for (int y = 0; y < height; y++) {
            System.arraycopy(indices, y * width, rows, y * (width + 1) + 1, width);
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(ByteBuffer.allocate(8).putLong(SIGNATURE).array());
        file.writeBytes(chunk(
                "IHDR",
                ByteBuffer.allocate(13).putInt(width).putInt(height).put(FORMAT).array()));
        file.writeBytes(chunk("PLTE", colours.array()));
        file.writeBytes(chunk("IDAT", deflated(rows)));
        file.writeBytes(chunk("IEND", new byte[0]));
        return file.toByteArray();
    }

    private static byte[] chunk(String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 check = new CRC32();
        check.update(chunk.array(), 4, data.length + 4);
        return chunk.putInt((int) check.getValue()).array();
    }

    private static byte[] deflated(byte[] plain) {
        Deflater deflater = new Deflater(COMPRESSION_LEVEL);
        deflater.setInput(plain);
        deflater.finish();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        byte[] piece = new byte[1 << 16];
        while (!deflater.finished()) {
            packed.write(piece, 0, deflater.deflate(piece));
        }
        deflater.end();
        return packed.toByteArray();
    }
}
