package montecarlo.data;

import static montecarlo.data.Reading.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import montecarlo.data.Words.Meaning;

/** Where the table is in a sheet whose data rows each have a key, a date or a maturity, in one column. */
final class Layout<K> {
    private final Reading reading;
    private final Sheet sheet;
    private final int keyColumn;
    private final Meaning keyMeaning;
    private final Function<String, K> keyReader;
    private final List<Row> above;
    private final List<Row> sample;
    private final Row header;
    private final List<String> names = new ArrayList<>();
    private final List<Row> headerRows = new ArrayList<>();

    /** The key reader gives null for a cell that is not a key; the head must have a key in the key column. */
    Layout(Reading reading, Sheet sheet, int keyColumn, Meaning keyMeaning, Function<String, K> keyReader) {
        this.reading = reading;
        this.sheet = sheet;
        this.keyColumn = keyColumn;
        this.keyMeaning = keyMeaning;
        this.keyReader = keyReader;
        List<Row> head = sheet.head();
        int start = start(head);
        above = head.subList(0, start);
        sample = head.subList(start, head.size()).stream().filter(this::hasKey).toList();
        List<Integer> filled = IntStream.range(0, sample.get(0).cells().size())
                .filter(column -> column != keyColumn && any(column, cell -> !cell.isEmpty()))
                .boxed()
                .toList();
        Row best = null;
        for (Row row : above) {
            if (score(row, filled) >= (best == null ? 2 : score(best, filled))) {
                best = row;
            }
        }
        header = best;
        if (header == null) {
            IntStream.rangeClosed(1, sample.stream().mapToInt(Row::width).max().orElseThrow())
                    .forEach(column -> names.add("column " + column));
        } else {
            nameColumns();
        }
    }

    /** The layout of a sheet with a column of dates, or null if it has none. */
    static Layout<DateSpelling> dated(Reading reading, Sheet sheet) {
        int column = keyColumn(
                sheet,
                Meaning.DATE,
                cell -> DateSpelling.of(cell, true) != null,
                cell -> DateSpelling.of(cell, false) != null);
        return column < 0
                ? null
                : new Layout<>(reading, sheet, column, Meaning.DATE, cell -> DateSpelling.of(cell, true));
    }

    /** The column with most keys, or −1. One whose heading says so wins a tie, and its keys may be less distinctive. */
    static int keyColumn(Sheet sheet, Meaning meaning, Predicate<String> underHeading, Predicate<String> anywhere) {
        int best = -1;
        int most = 0;
        int width = sheet.head().stream().mapToInt(Row::width).max().orElse(0);
        for (int column = 0; column < Math.min(width, 1000); column++) {
            boolean headed = false;
            int score = 0;
            for (Row row : sheet.head()) {
                String cell = row.cell(column);
                if ((headed ? underHeading : anywhere).test(cell)) {
                    score += headed ? 3 : 2;
                } else if (!headed && !Decimals.isNumber(cell)) {
                    headed = Words.mention(cell, meaning);
                }
            }
            if (score > most) {
                most = score;
                best = column;
            }
        }
        return best;
    }

    private boolean hasKey(Row row) {
        return !row.isComment() && keyReader.apply(row.cell(keyColumn)) != null;
    }

    /** The top of the first run of keyed rows that has a number in it; a title with a date alone is passed over. */
    private int start(List<Row> head) {
        int[] keyed =
                IntStream.range(0, head.size()).filter(i -> hasKey(head.get(i))).toArray();
        if (keyed.length == 0) {
            throw reading.problem("it has no rows of data");
        }
        int start = IntStream.of(keyed)
                .filter(i -> head.get(i).hasNumberBeside(keyColumn))
                .findFirst()
                .orElse(keyed[0]);
        while (start > 0 && hasKey(head.get(start - 1))) {
            start--;
        }
        // Export details such as "Rows,42" can pass for data, but they come before the row that names the key.
        for (int i = start + 1; i < Math.min(start + 6, head.size() - 1); i++) {
            int named = i;
            if (namesKey(head.get(i))
                    && hasKey(head.get(i + 1))
                    && head.subList(0, start).stream()
                            .noneMatch(row -> row.cells().equals(head.get(named).cells()))) {
                return i + 1;
            }
        }
        return start;
    }

    private boolean namesKey(Row row) {
        return !hasKey(row) && Words.mention(row.cell(keyColumn), keyMeaning);
    }

    /** How much a row looks like the header: it names the columns that hold data, in words that we know. */
    private double score(Row row, List<Integer> filled) {
        long named =
                filled.stream().filter(column -> !row.cell(column).isEmpty()).count();
        boolean known = filled.stream()
                .anyMatch(column -> PriceColumns.namesPrice(row.cell(column)) || Maturities.isTenor(row.cell(column)));
        boolean mistyped = looksLikeKey(row.cell(keyColumn)) && row.hasNumberBeside(keyColumn);
        if (mistyped || named == 0 && !filled.isEmpty()) {
            return 0;
        }
        return 4.0 * named / Math.max(1, filled.size()) + (namesKey(row) ? 2 : 0) + (known ? 3 : 0);
    }

    private static boolean looksLikeKey(String cell) {
        long digits = cell.chars().filter(Character::isDigit).count();
        return digits > 0 && digits >= cell.chars().filter(Character::isLetter).count();
    }

    private void nameColumns() {
        headerRows.add(header);
        // R writes no heading over its row names.
        if (!namesKey(header)
                && Words.mention(header.cell(keyColumn - 1), keyMeaning)
                && header.width() + 1 == sample.get(0).width()) {
            names.add("");
        }
        names.addAll(header.cells().subList(0, header.width()));
        if (header.isComment()) {
            names.set(0, names.get(0).replaceFirst("^[#/]+ *", ""));
            if (names.get(0).isEmpty() && names.size() > sample.get(0).width()) {
                names.remove(0);
            }
        }
        while (names.size() <= keyColumn) {
            names.add("");
        }
    }

    int keyColumn() {
        return keyColumn;
    }

    /** The heading of each column. */
    List<String> names() {
        return names;
    }

    /** The header's line, or the first line of data if there is no header. */
    int headerLine() {
        return header == null ? firstLine() : header.line();
    }

    boolean hasHeader() {
        return header != null;
    }

    int firstLine() {
        return sample.get(0).line();
    }

    /** The rows above the data, the header among them. */
    List<Row> above() {
        return above;
    }

    /** Records that another row above the data was read as part of the header. */
    void use(Row row) {
        headerRows.add(row);
    }

    /** Whether any of the first data rows has such a cell in the column. */
    boolean any(int column, Predicate<String> test) {
        return sample.stream().anyMatch(row -> test.test(row.cell(column)));
    }

    /** Visits each data row with its key. Other rows are reported as skipped, or refused if they may be data. */
    void forEach(BiConsumer<Row, K> action) {
        for (Row row : above) {
            boolean belowHeader = header == null || row.line() > header.line();
            if (!headerRows.contains(row) && !(namesKey(row) && row.width() == keyColumn + 1)) {
                if (belowHeader
                        && !row.isComment()
                        && row.hasNumberBeside(keyColumn)
                        && (header != null || looksLikeKey(row.cell(keyColumn)))) {
                    throw noKey(row);
                }
                reading.skipped(row);
            }
        }
        int needed = 1
                + IntStream.range(0, names.size())
                        .filter(column -> any(column, Decimals::isNumber))
                        .max()
                        .orElse(0);
        Row[] doubtful = {null};
        sheet.forEach(firstLine(), row -> {
            K key = row.isComment() ? null : keyReader.apply(row.cell(keyColumn));
            if (key != null) {
                if (doubtful[0] != null) {
                    throw noKey(doubtful[0]);
                }
                requireShape(row, needed);
                action.accept(row, key);
                return;
            }
            if (!row.isComment() && above.stream().noneMatch(top -> top.cells().equals(row.cells()))) {
                if (looksLikeKey(row.cell(keyColumn)) && row.width() > 1) {
                    throw noKey(row);
                }
                // Harmless as a total or a footnote below the table, but not in the middle of it.
                if (doubtful[0] == null && (row.hasNumberBeside(keyColumn) || looksLikeKey(row.text()))) {
                    doubtful[0] = row;
                }
            }
            reading.skipped(row);
        });
    }

    /** A cell too many or too few puts every later value under the wrong heading. */
    private void requireShape(Row row, int needed) {
        boolean tooFew = row.cells().size() < needed && row.hasNumberBeside(keyColumn);
        if (tooFew || row.width() > names.size()) {
            throw reading.problem(
                    row.line(),
                    "it has %d cells where the table has %d columns: %s. %s",
                    tooFew ? row.cells().size() : row.width(),
                    names.size(),
                    quote(row.text()),
                    tooFew
                            ? "Put an empty cell for each missing value"
                            : "Give each column a heading, and put quotes round any value that contains the separator");
        }
    }

    private IllegalArgumentException noKey(Row row) {
        return reading.problem(
                row.line(),
                "found %s where a %s should be",
                quote(row.cell(keyColumn)),
                keyMeaning == Meaning.DATE ? "valid date" : "maturity");
    }
}
