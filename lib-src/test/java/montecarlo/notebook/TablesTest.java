package montecarlo.notebook;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import montecarlo.estimation.Estimate;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class TablesTest {
    @Test
    void numbersHaveSensibleDigits() {
        assertEquals(
                List.of("0.3", "24.5081", "1,234,568", "4.9067e-198", "1e20", "-1e-5", "0", "NaN", "2020", "50,000"),
                Cells.column(
                        List.of(
                                0.1 + 0.2,
                                24.508_123,
                                1_234_567.8,
                                4.9067e-198,
                                1e20,
                                -1e-5,
                                -0.0,
                                Double.NaN,
                                2020,
                                50_000L),
                        6));
        assertEquals(List.of("1.000", "0.500", "0.125"), Cells.column(List.of(1.0, 0.5, 0.125), 6));
        assertEquals("1e-10", Cells.number(1e-10, 1));
    }

    @Test
    void rowsBecomeTypedTablesawColumns() {
        Table table = Tables.of("title", "n", "N", "estimate")
                .row(10, 1.0 / 3, Estimate.of(24.5081, 0.16, 100))
                .table();
        assertEquals(10, table.longColumn(0).getLong(0));
        assertEquals(1.0 / 3, table.doubleColumn(1).getDouble(0));
        assertEquals("24.51 ± 0.16", table.getString(0, 2));
    }

    @Test
    void markupAndDollarSignsStayText() {
        String text = "<script>$x$ \\(y\\) & 5%";
        String html = Tables.of(text, text).row(text).output().html();
        assertFalse(html.contains("<script") || html.contains("$x") || html.contains("\\("));
        assertTrue(html.contains("&lt;script&gt;"));
    }

    @Test
    void aMillionRowsShowAsTwenty() {
        Output output = Views.table(Table.create("long", DoubleColumn.create("x", Book.range(0, 1_000_000))));
        assertTrue(output.html().length() < 5000);
        assertTrue(output.text().endsWith("999,999\nThe first and last 10 of 1,000,000 rows."));
        assertTrue(Views.array(new int[1_000_000]).text().endsWith("0, … 1,000,000 in all]"));
    }

    @Test
    void emptyAndRaggedTablesDisplay() {
        assertEquals("title\nx", Tables.of("title", "x").toString());
        assertEquals(
                "   0  1\n0  1\n1  2  3",
                Views.matrix(new double[][] {{1}, {2, 3}}).text());
    }

    @Test
    void aComparisonIsAtEqualSamples() {
        Table table = Tables.compare("title")
                .row("crude", Estimate.of(1, 0.2, 1000))
                .row("better", Estimate.of(1, 0.01, 4000))
                .table();
        assertEquals(100, table.doubleColumn("variance ratio").getDouble(1), 1e-9);
    }

    @Test
    void warningsAreVisible() {
        Estimate missed = Estimate.of(new double[100]);
        String warning = missed.warnings().get(0);
        assertTrue(Views.estimate(missed).html().contains(warning));
        assertTrue(Tables.of("", "x").row(missed).toString().contains(warning));
        assertTrue(Tables.compare("").row("crude", missed).toString().contains(warning));
    }

    @Test
    void misshapenInputIsRefusedByName() {
        assertEquals(
                "a row needs 2 cells, for [a, b], but had 1",
                assertThrows(
                                IllegalArgumentException.class,
                                () -> Tables.of("", "a", "b").row(1))
                        .getMessage());
        assertEquals(
                "column \"b\" has 1 values but column \"a\" has 2",
                assertThrows(IllegalArgumentException.class, () -> Tables.columns("", "a", new int[2], "b", List.of(1)))
                        .getMessage());
    }
}
