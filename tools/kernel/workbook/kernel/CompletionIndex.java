package workbook.kernel;

import java.lang.reflect.Field;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;

/**
 * Puts off JShell's index of every class on the class path until the first Tab. Only completion reads it, and making it
 * competes with the first cell for the processor. If a JDK hides the indexer, the index is made at once, as usual.
 */
final class CompletionIndex {
    private static final CountDownLatch WANTED = new CountDownLatch(1);
    private static ExecutorService indexer;

    private CompletionIndex() {}

    static void postpone() {
        try {
            Field field = Class.forName("jdk.jshell.SourceCodeAnalysisImpl").getDeclaredField("INDEXER");
            field.setAccessible(true);
            indexer = (ExecutorService) field.get(null);
            indexer.submit(() -> {
                WANTED.await();
                return null;
            });
        } catch (ReflectiveOperationException | RuntimeException onlySlower) {
            indexer = null;
        }
    }

    static void await() {
        WANTED.countDown();
        try {
            if (indexer != null) {
                indexer.submit(() -> {}).get();
            }
        } catch (InterruptedException | ExecutionException incomplete) {
            indexer = null;
        }
    }
}
