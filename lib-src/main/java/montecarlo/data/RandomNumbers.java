package montecarlo.data;

import static montecarlo.data.Reading.list;
import static montecarlo.data.Reading.quote;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import montecarlo.data.ReadOption.Topic;
import montecarlo.data.Sheet.Separator;

/** Reads the output of someone's own generator, so that it can be put through the statistical tests. */
public final class RandomNumbers {
    /** What R, Python and NumPy print round a list: "[1]", "array([" and the closing brackets. */
    private static final Pattern LIST_SYNTAX =
            Pattern.compile("^\\s*\\[\\d+,?](?=\\s+\\S)|^\\s*(?:array\\()?\\[+|]+\\)?,?\\s*$");

    private static final Pattern WRAPPED = Pattern.compile("np\\.\\w+\\(([^()]*)\\)");
    private static final Pattern COMMA_NUMBER =
            Pattern.compile("[-+(]?\\d[\\d.\u00A0]*(?:,\\d+)+(?:[eE][-+]?\\d+)?[-)]?");

    private final Reading reading;
    private final Sheet sheet;
    private final DoubleStream.Builder numbers = DoubleStream.builder();
    private List<Row> data;
    private Row header;
    private long count;
    private Row footer;

    private RandomNumbers(Reading reading) {
        this.reading = reading;
        sheet = new Sheet(reading, RandomNumbers::withoutListSyntax);
    }

    /**
     * The numbers in the order written, row by row, and not rescaled.
     *
     * <p>The file may have one number a line or many, be a list printed by Python or R, or be a table with a header.
     * A column of row numbers is skipped. If a header names several columns of numbers, choose with
     * {@link ReadOption#columns}.
     *
     * @throws IllegalArgumentException with the line and the cause, if the file is ambiguous, has text among the
     *     numbers, or is over 200 MB or ten million numbers
     */
    public static double[] read(Path file, ReadOption... options) {
        Set<Topic> unused = Set.of(Topic.DATE_ORDER, Topic.RATE_UNIT, Topic.TIME_UNIT, Topic.DATE);
        return new RandomNumbers(new Reading(file, options, unused)).read();
    }

    private static String withoutListSyntax(String line) {
        if (line.indexOf('[') < 0 && line.indexOf(']') < 0) {
            return line;
        }
        return LIST_SYNTAX.matcher(WRAPPED.matcher(line).replaceAll("$1")).replaceAll("");
    }

    private double[] read() {
        settleCommas();
        findData();
        List<Integer> columns = columns();
        Decimals decimals = new Decimals(reading, sheet, data.get(0).line(), false);
        sheet.forEach(data.get(0).line(), row -> {
            if (row.isComment() || header != null && row.cells().equals(header.cells())) {
                reading.skipped(row);
            } else if (isFooter(row)) {
                footer = footer == null ? row : footer;
                reading.skipped(row);
            } else if (footer != null) {
                throw reading.problem(footer.line(), "found %s among the numbers", quote(footer.text()));
            } else if (columns.isEmpty()) {
                IntStream.range(0, row.width()).forEach(column -> add(decimals, row, column));
            } else {
                requireShape(row);
                columns.forEach(column -> add(decimals, row, column));
            }
        });
        double[] values = numbers.build().toArray();
        if (values.length == 0) {
            throw reading.problem("it has no numbers");
        }
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        if (header == null
                && data.get(0).text().matches("0|0,1(,\\d+)*")
                && Arrays.stream(values).anyMatch(x -> x != Math.rint(x))) {
            reading.note(
                    "Kept line %d, %s, as data; if it is a header from pandas, delete it.",
                    data.get(0).line(), quote(data.get(0).text()));
        }
        if (Math.max(range.getMax(), -range.getMin()) > 0x1p53) {
            reading.note("Numbers above 2^53 were rounded, so their lowest bits are lost.");
        }
        reading.report("%,d numbers between %s and %s.", values.length, range.getMin(), range.getMax());
        return values;
    }

    /** A line such as "0,25" is one number with a decimal comma, or two whole numbers. */
    private void settleCommas() {
        List<Row> rows = sheet.head().stream()
                .filter(row -> !row.isComment() && row.find(Decimals::isNumber) == 0)
                .toList();
        List<Row> divided = rows.stream().filter(row -> row.width() > 1).toList();
        if (sheet.separator() != Separator.COMMA
                || divided.isEmpty()
                || !divided.stream()
                        .allMatch(row -> row.text().length() < 200
                                && COMMA_NUMBER.matcher(row.text()).matches()
                                && Decimals.isNumber(row.text()))) {
            return;
        }
        int top = sheet.head().indexOf(rows.get(0));
        int headings = top == 0 || sheet.head().get(top - 1).isComment()
                ? 0
                : sheet.head().get(top - 1).width();
        ReadOption mark = reading.option(Topic.DECIMAL_MARK).orElse(null);
        boolean oneNumber = divided.stream()
                        .anyMatch(row ->
                                row.cell(1).matches("0\\d.*") || row.cell(0).equals("-0"))
                || divided.size() > 5
                        && divided.stream().allMatch(row -> row.cell(0).equals("0"));
        if (headings == divided.get(0).width() && !oneNumber && mark != ReadOption.DECIMAL_COMMA) {
            return;
        }
        if (mark == ReadOption.DECIMAL_COMMA || mark == null && (oneNumber || headings == 1)) {
            sheet.splitAt(Separator.NONE);
        } else if (mark == null) {
            throw reading.problem(
                    divided.get(0).line(),
                    "%s is ambiguous. Pass ReadOption.DECIMAL_COMMA if it is one number, or ReadOption.DECIMAL_POINT "
                            + "if the comma separates numbers",
                    quote(divided.get(0).text()));
        }
    }

    /** The data start at the first row that has a number where the typical row has its first. */
    private void findData() {
        List<Row> head = sheet.head();
        List<Row> numeric = head.stream()
                .filter(row -> !row.isComment() && row.hasNumberBeside(-1))
                .toList();
        if (numeric.isEmpty()) {
            throw reading.problem(
                    head.get(0).line(),
                    "no numbers were found in rows such as %s",
                    quote(head.get(0).text()));
        }
        Row typical = numeric.get(numeric.size() / 2);
        int column = typical.find(Decimals::isNumber);
        int start = head.indexOf(numeric.stream()
                .filter(row -> Decimals.isNumber(row.cell(column)) && !isTitle(row))
                .filter(row -> column == 0
                        || row.width() == typical.width()
                                && !row.cell(0).isEmpty() == !typical.cell(0).isEmpty())
                .findFirst()
                .orElse(typical));
        while (start > 0 && head.get(start - 1).cells().stream().allMatch(Words::isMissing)) {
            start--;
        }
        data = head.subList(start, head.size()).stream()
                .filter(row -> !row.isComment() && !isFooter(row))
                .toList();
        if (data.isEmpty()) {
            throw reading.problem(typical.line(), "found %s where numbers should be", quote(typical.text()));
        }
        for (Row row : head.subList(0, start)) {
            boolean fits = row.width() >= typical.width()
                            && row.width() <= typical.cells().size()
                    || row.width() == typical.width() - 1 && isCounter(0);
            boolean spoilt = Words.isFailure(row.cell(column))
                    || row.cell(column).matches((header == null ? "-?" : "(?:.*\\W)?") + "\\d+[.,]\\d.*");
            if (spoilt && !row.isComment() && row == head.get(start - 1)) {
                throw reading.problem(row.line(), "found %s among the numbers", quote(row.text()));
            }
            if (fits && !row.isComment() && (header == null || row.line() > header.line() + 1)) {
                header = row;
            }
        }
        head.subList(0, start).stream().filter(row -> row != header).forEach(reading::skipped);
    }

    /** "1000 draws from my generator" starts with a number, but is mostly words. */
    private boolean isTitle(Row row) {
        return sheet.separator() == Separator.SPACE
                && row.width() > 1
                && row.cell(1).matches("\\p{L}{4,}")
                && row == sheet.head().get(0);
    }

    private static boolean isFooter(Row row) {
        String first = row.cell(0);
        return !Decimals.isNumber(first)
                && !Words.isMissing(first)
                && !Words.isFailure(first)
                && (first.matches("(?i)(total|sum|mean|average|count|source|name|length|dtype)\\b.*")
                        || first.matches("\\p{L}.*")
                                && row.text().chars().noneMatch(Character::isDigit)
                                && row.cells().stream().noneMatch(Words::isMissing));
    }

    private boolean isCounter(int column) {
        List<String> cells = data.stream()
                .map(row -> row.cell(column).replaceFirst("\\.0$", ""))
                .filter(cell -> !cell.isEmpty())
                .toList();
        int first = cells.indexOf("0") == 0 ? 0 : 1;
        // Among whole numbers, a few rows may count up by chance.
        boolean whole =
                header == null && data.stream().allMatch(row -> row.text().matches("[\\d\\s,;]*+"));
        return cells.size() > (whole ? 7 : 2)
                && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(first + i)));
    }

    /** The columns to read, or none if every cell is to be read and rows may differ in length. */
    private List<Integer> columns() {
        int width = Math.max(
                header == null ? 0 : header.width(),
                data.stream().mapToInt(Row::width).max().orElseThrow());
        List<String> names =
                IntStream.range(0, Math.min(width, 10_000)).mapToObj(this::name).toList();
        List<Integer> columns = reading.requestedColumns(names);
        if (columns.isEmpty()) {
            columns = IntStream.range(0, names.size())
                    .filter(c -> data.stream().anyMatch(row -> Decimals.isNumber(row.cell(c)))
                            && (width == 1 || !isCounter(c)))
                    .boxed()
                    .toList();
            if (header == null && (columns.size() == names.size() || data.size() < 3)) {
                if (width > 1 && data.size() > 1) {
                    reading.note("Read row by row, %,d numbers to a row.", width);
                }
                return List.of();
            }
            if (columns.isEmpty()) {
                throw reading.problem(
                        data.get(0).line(), "the only numbers in the columns %s count the rows", list(names));
            }
            if (header != null && columns.size() > 1) {
                throw reading.problem(
                        header.line(),
                        "choose the numbers to read from the columns %s with ReadOption.columns(...)",
                        list(names));
            }
        }
        List<Integer> chosen = columns;
        List<String> skipped = IntStream.range(0, names.size())
                .filter(c -> !chosen.contains(c))
                .mapToObj(names::get)
                .toList();
        reading.note(
                "Numbers from %s%s.",
                list(chosen.stream().map(names::get).toList()), skipped.isEmpty() ? "" : "; skipped " + list(skipped));
        return chosen;
    }

    /** R writes no heading over its row names. */
    private String name(int column) {
        String heading = header == null
                ? ""
                : header.cell(column - (header.width() < data.get(0).width() ? 1 : 0));
        return heading.isEmpty() ? "column " + (column + 1) : heading;
    }

    private void requireShape(Row row) {
        int width = Math.max(data.get(0).width(), header == null ? 0 : header.width());
        if (row.width() > width || row.cells().size() < data.get(0).width()) {
            throw reading.problem(
                    row.line(),
                    "it has %d cells where the table has %d columns: %s",
                    row.width(),
                    width,
                    quote(row.text()));
        }
    }

    private void add(Decimals decimals, Row row, int column) {
        String cell = row.cell(column);
        if (Words.isMissing(cell)) {
            reading.tally("Skipped as missing", row.line(), cell);
            return;
        }
        Decimals.Spelling spelling = Decimals.spelling(cell);
        if (spelling == null || !spelling.unit().isEmpty()) {
            throw reading.problem(
                    row.line(), "found %s in %s where a plain number should be", quote(cell), quote(name(column)));
        }
        reading.requireRoom(++count);
        numbers.add(decimals.value(row, cell, spelling));
    }
}
