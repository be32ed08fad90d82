package montecarlo.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Writes small files and listens to what a reader says. In the text of a file, ¶ ends a line. */
abstract class ReaderFixture {
    @TempDir
    Path folder;

    private final PrintStream standardOutput = System.out;
    private final PrintStream standardError = System.err;
    private final ByteArrayOutputStream said = new ByteArrayOutputStream();
    private final ByteArrayOutputStream errors = new ByteArrayOutputStream();

    @BeforeEach
    void listen() {
        System.setOut(new PrintStream(said, true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(errors, true, StandardCharsets.UTF_8));
    }

    @AfterEach
    void nothingWentToStandardError() {
        System.setOut(standardOutput);
        System.setErr(standardError);
        assertEquals("", errors.toString(StandardCharsets.UTF_8));
    }

    Path file(String text) {
        return file(text, "UTF-8");
    }

    Path file(String text, String encoding) {
        try {
            return Files.write(
                    folder.resolve("mine.csv"), text.replace('¶', '\n').getBytes(encoding));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String said() {
        return said.toString(StandardCharsets.UTF_8);
    }

    void assertSaid(String... parts) {
        assertHas(said(), parts);
    }

    private static void assertHas(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "no \"" + part + "\" in: " + text);
        }
    }
}
