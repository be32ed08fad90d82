import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import montecarlo.internal.BlockStream;
import montecarlo.internal.Kernels;

/** Writes the engine's raw bits, interleaved over lanes and blocks as a run has them, for dieharder to read. */
final class UniformStream {
    private static final int ROWS_PER_WRITE = 16;

    private UniformStream() {}

    public static void main(String[] arguments) {
        BlockStream stream = new BlockStream(1);
        ByteBuffer buffer = ByteBuffer.allocateDirect(ROWS_PER_WRITE * Kernels.BLOCK * Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        try (FileChannel out = new FileOutputStream(FileDescriptor.out).getChannel()) {
            for (long block = 0; ; ) {
                var words = buffer.clear().asLongBuffer();
                // One row a block, as in a one-step run: the hardest case, since every row is freshly seeded.
                while (words.hasRemaining()) {
                    stream.startBlock(block++);
                    words.put(stream.bits());
                }
                while (buffer.hasRemaining()) {
                    out.write(buffer);
                }
            }
        } catch (IOException readerHasFinished) {
            System.exit(0);
        }
    }
}
