package montecarlo.notebook;

import java.util.List;
import montecarlo.estimation.Estimate;
import montecarlo.estimation.Trace;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** How values from outside this package look in a notebook. */
final class Views {
    private Views() {}

    static Output table(Table table) {
        return Grid.of(
                        table.name() == null ? "" : table.name(),
                        table.columnNames(),
                        table.rowCount(),
                        (row, column) -> cell(table.column(column), row),
                        header -> Cells.DIGITS)
                .output();
    }

    private static Object cell(Column<?> column, int row) {
        if (column.isMissing(row)) {
            return column instanceof DoubleColumn ? Double.NaN : "";
        }
        return column.get(row);
    }

    static Output estimate(Estimate estimate) {
        String headline = estimate.format(estimate.value());
        String detail = Book.format("%,d %s", estimate.samples(), estimate.samples() == 1 ? "sample" : "samples");
        if (estimate.standardError() > 0) {
            headline += " ± " + estimate.format(estimate.standardError());
            detail = Book.format(
                    "95%% interval %s to %s; %s",
                    estimate.format(estimate.interval().low()),
                    estimate.format(estimate.interval().high()),
                    detail);
        }
        StringBuilder html =
                new StringBuilder(Book.format("<div class=\"mc-estimate\"><strong>%s</strong> (%s)", headline, detail));
        for (String warning : estimate.warnings()) {
            html.append("<br>").append(Html.highlighted("Note: " + warning, Html.AMBER));
        }
        return Output.of(estimate.toString(), html.append("</div>").toString());
    }

    static Output trace(Trace trace) {
        List<Long> sizes = trace.estimates().stream().map(Estimate::samples).toList();
        return Tables.columns("", "samples", sizes, "estimate", trace.estimates())
                .output();
    }

    static Output matrix(double[][] matrix) {
        return Tables.matrix("", matrix).output();
    }

    static Output array(Object array) {
        String text = Cells.text(array, Cells.DIGITS);
        return Output.of(text, "<div class=\"mc-array\">" + Html.text(text) + "</div>");
    }
}
