package montecarlo.notebook;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class BookTest {
    @Test
    void settingsDefaultToOne() {
        assertEquals(1, Settings.seed(null));
        assertEquals(1, Settings.scale(" "));
        assertEquals(-7, Settings.seed(" -7 "));
        assertEquals(0.1, Settings.scale("0.1"));
    }

    @Test
    void aBadSettingIsNamedWithItsValue() {
        assertTrue(assertThrows(Error.class, () -> Settings.seed("1.5"))
                .getMessage()
                .contains("WORKBOOK_SEED"));
        for (String scale : List.of("0,5", "0", "0.01", "NaN", "Infinity")) {
            assertEquals(
                    "the environment variable WORKBOOK_SCALE must be a number no less than 0.1, but was \"" + scale
                            + "\"",
                    assertThrows(Error.class, () -> Settings.scale(scale)).getMessage());
        }
    }

    @Test
    void gridsIncludeBothEnds() {
        assertArrayEquals(new double[] {0, 0.25, 0.5, 0.75, 1}, Book.linspace(0, 1, 5));
        assertArrayEquals(new double[] {1, 10, 100}, Book.logspace(1, 100, 3));
        assertArrayEquals(new double[] {2, 3}, Book.range(2, 4));
        assertArrayEquals(new double[] {2, 4}, Book.column(new double[][] {{1, 2}, {3, 4}}, 1));
    }

    @Test
    void anArrayTooLargeToHoldIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> Book.linspace(0, 1, Integer.MAX_VALUE));
    }

    @Test
    void installingOutsideAKernelIsHarmless() {
        assertTrue(Kernel.find().isEmpty());
        assertDoesNotThrow(Notebook::install);
    }
}
