package montecarlo.data;

import static montecarlo.data.Reading.list;
import static montecarlo.data.Reading.quote;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import montecarlo.data.ReadOption.Topic;
import montecarlo.data.Words.Meaning;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Finds one curve in a file, and the units of its maturities and yields. */
final class YieldFile {
    static final String YEARS = "years";
    static final String YIELD = "yield";
    static final String DISCOUNT_FACTOR = "discount factor";

    private static final String BARE_HEADING = "\\d+(?:[.,]\\d+)?";
    private static final int MOST_MATURITIES = 100_000;
    private static final Set<Double> USUAL_MONTHS = Set.of(1.0, 2.0, 3.0, 4.0, 6.0, 9.0, 12.0, 18.0, 24.0, 36.0, 48.0);
    private static final Map<ReadOption, Pattern> UNIT_WORDS = Map.of(
            ReadOption.PERCENT, Pattern.compile("%|\\b(?:per ?cent\\w*|pct|prozent|pourcent\\w*)\\b"),
            ReadOption.BASIS_POINTS, Pattern.compile("\\b(?:bps?|basis ?p\\w+)\\b"),
            ReadOption.FRACTION, Pattern.compile("\\b(?:fractions?|decimals?)\\b"));

    /** One yield as written; the maturity is in years only if it came with a unit. */
    private record Point(
            int line, String label, double maturity, boolean inYears, String cell, double value, String unit) {}

    private final Reading reading;
    private final Sheet sheet;
    private final List<Point> points = new ArrayList<>();
    private final List<String> headings = new ArrayList<>();
    private final Map<String, Double> yearsOfHeading = new HashMap<>();
    private final LocalDate wanted;
    private Decimals decimals;
    private List<Row> above;
    private String maturityHeading = "";
    private boolean bareHeadings;
    private LocalDate date;
    private double largest;

    YieldFile(Reading reading) {
        this.reading = reading;
        sheet = new Sheet(reading, UnaryOperator.identity());
        wanted = reading.option(Topic.DATE)
                .map(option -> option.value(LocalDate.class))
                .orElse(null);
    }

    Table read() {
        Layout<DateSpelling> dated = Layout.dated(reading, sheet);
        int maturityColumn = maturityColumn();
        Row across = sheet.head().stream()
                .filter(row -> row.cells().stream().filter(Maturities::isTenor).count() > 1)
                .findFirst()
                .orElse(null);
        boolean history = dated != null
                && dated.hasHeader()
                && dated.names().stream().anyMatch(name -> !Double.isNaN(Maturities.inHeading(name)));
        if (history
                && (across != null
                        || maturityColumn < 0
                        || dated.names().stream()
                                .noneMatch(name -> Words.mention(name, Meaning.MATURITY)
                                        && Double.isNaN(Maturities.inHeading(name))))) {
            readHistory(dated);
        } else if (dated != null && hasNumbersForHeadings(dated)) {
            maturityHeading = Words.mention(dated.names().get(dated.keyColumn()), Meaning.DATE)
                    ? ""
                    : dated.names().get(dated.keyColumn());
            bareHeadings = true;
            readHistory(dated);
        } else if (across != null) {
            readOneRow(across);
        } else if (maturityColumn >= 0) {
            readColumn(maturityColumn);
        } else {
            throw reading.problem(
                    sheet.head().get(0).line(),
                    "no maturities were found. Give them as 3M or 10Y, down a column or along the header, or as "
                            + "numbers under the heading \"years\"");
        }
        if (wanted != null && date == null) {
            throw reading.problem("it has no curve dated %s or earlier", wanted);
        }
        if (points.isEmpty()) {
            throw reading.problem("it has maturities but no yields");
        }
        return table();
    }

    private static boolean hasNumbersForHeadings(Layout<DateSpelling> layout) {
        return layout.names().size() > 2
                && layout.names().stream()
                                .filter(name -> name.matches(BARE_HEADING))
                                .count()
                        == layout.names().size() - 1;
    }

    private double maturityIn(String heading) {
        return bareHeadings && heading.matches(BARE_HEADING)
                ? Double.parseDouble(heading.replace(',', '.'))
                : Maturities.inHeading(heading);
    }

    private int maturityColumn() {
        int column = Layout.keyColumn(sheet, Meaning.MATURITY, YieldFile::isMaturity, Maturities::isTenor);
        List<Row> head = sheet.head();
        if (column >= 0
                && head.stream()
                                .filter(row -> isMaturity(row.cell(column)) && row.hasNumberBeside(column))
                                .count()
                        > 0) {
            return column;
        }
        for (int i = 0; i + 1 < head.size(); i++) {
            int named = head.get(i)
                    .find(cell -> cell.matches("[Tt]|(?i:time)")
                            || !Double.isNaN(Maturities.unitIn(cell)) && !cell.matches(".*\\d.*"));
            if (named >= 0
                    && head.get(i).width() > 1
                    && head.stream().skip(i + 1).limit(2).anyMatch(row -> isMaturity(row.cell(named)))) {
                return named;
            }
        }
        // Two bare columns of numbers are maturity and yield.
        Row last = head.get(head.size() - 1);
        return last.width() == 2
                        && last.cells().stream().limit(2).allMatch(Decimals::isNumber)
                        && !Words.mention(head.get(0).cell(0), Meaning.YIELD)
                ? 0
                : -1;
    }

    private static boolean isMaturity(String cell) {
        return Maturities.isTenor(cell)
                || Decimals.isNumber(cell) && Decimals.spelling(cell).unit().isEmpty();
    }

    /** Dates down the side and maturities along the top. */
    private void readHistory(Layout<DateSpelling> layout) {
        List<Integer> columns = maturityHeadings(layout.names(), layout.keyColumn());
        Dates dates = new Dates(reading, sheet, layout.firstLine(), layout.keyColumn());
        begin(layout.firstLine(), layout.above());
        layout.forEach((row, spelling) -> {
            LocalDate day = dates.value(row, spelling);
            List<Point> curve = across(row, layout.names(), columns);
            if (curve.isEmpty()) {
                reading.tally("Skipped for want of a yield", row.line(), "");
            } else if (day.equals(date)) {
                throw reading.problem(
                        row.line(),
                        "duplicate date %s, already on line %d",
                        day,
                        points.get(0).line());
            } else if (isCurrent(day)) {
                points.addAll(curve);
            }
        });
        noteGaps(layout.names(), columns);
    }

    /** Maturities along one row and yields along the next. */
    private void readOneRow(Row header) {
        List<Row> head = sheet.head();
        List<Row> rows = head.stream()
                .filter(row -> row.line() > header.line() && row.hasNumberBeside(-1))
                .toList();
        if (rows.size() > 1) {
            throw reading.problem(
                    rows.get(1).line(), "a second row of yields needs a column of dates to tell it from the first");
        }
        List<Integer> columns = maturityHeadings(header.cells(), -1);
        for (Row row : rows) {
            if (row.cells().size() < header.width() || row.width() > header.width()) {
                throw reading.problem(row.line(), "it has %d cells under %d headings", row.width(), header.width());
            }
            begin(row.line(), head.subList(0, head.indexOf(row)));
            points.addAll(across(row, header.cells(), columns));
        }
        head.stream().filter(row -> row != header && !rows.contains(row)).forEach(reading::skipped);
        noteGaps(header.cells(), columns);
    }

    private List<Integer> maturityHeadings(List<String> names, int dateColumn) {
        List<Integer> asked = reading.requestedColumns(names);
        List<Integer> columns = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            boolean maturity = !Double.isNaN(maturityIn(names.get(column)));
            if (asked.contains(column) && !maturity) {
                throw reading.problem("the heading %s names no maturity", quote(names.get(column)));
            } else if (maturity && (asked.isEmpty() || asked.contains(column))) {
                columns.add(column);
                headings.add(names.get(column));
            } else if (column != dateColumn && !names.get(column).isEmpty()) {
                skipped.add(names.get(column));
            }
        }
        if (!skipped.isEmpty()) {
            reading.note("Skipped the columns %s.", list(skipped));
        }
        return columns;
    }

    private List<Point> across(Row row, List<String> names, List<Integer> columns) {
        List<Point> curve = new ArrayList<>();
        for (int column : columns) {
            String name = names.get(column);
            if (!Words.isMissing(row.cell(column))) {
                curve.add(point(
                        row,
                        column,
                        name,
                        name,
                        yearsOfHeading.computeIfAbsent(name, this::maturityIn),
                        !bareHeadings));
            }
        }
        return curve;
    }

    private void noteGaps(List<String> names, List<Integer> columns) {
        List<String> gaps = new ArrayList<>(columns.stream().map(names::get).toList());
        points.forEach(point -> gaps.remove(point.label()));
        if (!gaps.isEmpty()) {
            reading.note("Skipped for want of a yield: %s.", list(gaps));
        }
    }

    /** One row for each maturity, perhaps for several dates. */
    private void readColumn(int maturityColumn) {
        Layout<String> layout =
                new Layout<>(reading, sheet, maturityColumn, Meaning.MATURITY, cell -> isMaturity(cell) ? cell : null);
        List<String> names = layout.names();
        // Under "Maturity date" each row has its own date, which is not the date of the curve.
        int dateColumn = IntStream.range(0, names.size())
                .filter(c -> c != maturityColumn && !names.get(c).matches("(?i).*(matur|end|expir|pay).*"))
                .filter(c ->
                        layout.any(c, cell -> DateSpelling.of(cell, Words.mention(names.get(c), Meaning.DATE)) != null))
                .findFirst()
                .orElse(-1);
        int column = yieldColumn(layout, dateColumn);
        maturityHeading = names.get(maturityColumn);
        headings.add(names.get(column));
        Dates dates = new Dates(reading, sheet, layout.firstLine(), dateColumn);
        begin(layout.firstLine(), layout.above());
        layout.forEach((row, label) -> {
            if (Words.isMissing(row.cell(column))) {
                reading.tally("Skipped for want of a yield", row.line(), label);
                return;
            }
            boolean inYears = Maturities.isTenor(label);
            double maturity = inYears ? Maturities.years(label) : decimals.value(row, label, Decimals.spelling(label));
            Point point = point(row, column, names.get(column), label, maturity, inYears);
            DateSpelling day = dateColumn < 0 ? null : DateSpelling.of(row.cell(dateColumn), true);
            if (dateColumn >= 0 && day == null) {
                throw reading.problem(row.line(), "found %s where a valid date should be", quote(row.cell(dateColumn)));
            }
            if (day == null || isCurrent(dates.value(row, day))) {
                points.add(point);
            }
            if (points.size() > MOST_MATURITIES) {
                throw reading.problem(row.line(), "a curve may have at most %,d maturities", MOST_MATURITIES);
            }
        });
    }

    private int yieldColumn(Layout<String> layout, int dateColumn) {
        List<String> names = layout.names();
        List<Integer> others = IntStream.range(0, names.size())
                .filter(c -> c != layout.keyColumn() && c != dateColumn)
                .boxed()
                .toList();
        List<Integer> candidates = reading.requestedColumns(names);
        if (candidates.isEmpty()) {
            candidates = others.stream()
                    .filter(c ->
                            Words.mention(names.get(c), Meaning.YIELD) && layout.any(c, cell -> !Words.isMissing(cell)))
                    .toList();
        }
        if (candidates.isEmpty()) {
            candidates = others.stream()
                    .filter(c -> layout.any(c, Decimals::isNumber) && Double.isNaN(Maturities.unitIn(names.get(c))))
                    .toList();
        }
        if (candidates.size() != 1) {
            throw reading.problem(
                    layout.headerLine(),
                    "%s of the columns %s could hold the yields; choose one with ReadOption.columns(...)",
                    candidates.isEmpty() ? "none" : "more than one",
                    list(names));
        }
        int column = candidates.get(0);
        List<String> skipped =
                others.stream().filter(c -> c != column).map(names::get).toList();
        reading.note(
                "Maturities from %s, values from %s%s.",
                quote(names.get(layout.keyColumn())),
                quote(names.get(column)),
                skipped.isEmpty() ? "" : "; skipped " + list(skipped));
        return column;
    }

    private void begin(int firstLine, List<Row> rowsAbove) {
        decimals = new Decimals(reading, sheet, firstLine, Maturities.unitIn(maturityHeading) != 365);
        above = rowsAbove;
    }

    /** Whether a day's yields belong to the curve that is wanted; a later day drops what was collected. */
    private boolean isCurrent(LocalDate day) {
        if ((wanted == null || !day.isAfter(wanted)) && (date == null || day.isAfter(date))) {
            date = day;
            points.clear();
        }
        return day.equals(date);
    }

    private Point point(Row row, int column, String heading, String label, double maturity, boolean inYears) {
        String cell = row.cell(column);
        Decimals.Spelling spelling = decimals.require(row, cell, "a yield", heading);
        if (!spelling.unit().isEmpty() && !spelling.isRate()) {
            throw reading.problem(row.line(), "%s is an amount of money, not a yield", quote(cell));
        }
        double value = decimals.value(row, cell, spelling);
        largest = Math.max(largest, Math.abs(value));
        return new Point(row.line(), label, maturity, inYears, cell, value, spelling.unit());
    }

    private Table table() {
        double perYear = maturityUnit();
        boolean factors =
                headings.stream().allMatch(h -> Words.mention(h, Meaning.DISCOUNT) && !Words.mention(h, Meaning.YIELD));
        double divisor = factors
                        && points.get(0).unit().isEmpty()
                        && reading.option(Topic.RATE_UNIT).isEmpty()
                ? 1
                : rateUnit().value(Double.class);
        points.sort(Comparator.comparingDouble(point -> point.maturity() / (point.inYears() ? 1 : perYear)));
        DoubleColumn years = DoubleColumn.create(YEARS);
        DoubleColumn values = DoubleColumn.create(factors ? DISCOUNT_FACTOR : YIELD);
        Point previous = null;
        for (Point point : points) {
            double time = point.maturity() / (point.inYears() ? 1 : perYear);
            if (time < 0) {
                throw reading.problem(point.line(), "the maturity %s is negative", quote(point.label()));
            } else if (time == 0) {
                reading.tally("Skipped for a maturity of zero", point.line(), "");
            } else if (previous != null && time == years.getDouble(years.size() - 1)) {
                throw reading.problem(
                        point.line(),
                        "duplicate maturity: %s is the same as %s on line %d",
                        quote(point.label()),
                        quote(previous.label()),
                        previous.line());
            } else {
                years.append(time);
                values.append(point.value() / divisor);
                previous = point;
            }
        }
        if (years.isEmpty()) {
            throw reading.problem("it has no maturity above zero");
        }
        reading.report(
                "%d maturities from %.3g to %.3g years%s.",
                years.size(), years.min(), years.max(), date == null ? "" : ", dated " + date);
        return Table.create(reading.file().getFileName() + (date == null ? "" : ", " + date), years, values);
    }

    /** How many of the unit of bare maturities make a year. */
    private double maturityUnit() {
        List<Point> bare = points.stream().filter(point -> !point.inYears()).toList();
        double stated = reading.option(Topic.TIME_UNIT)
                .map(option -> option.value(Double.class))
                .orElse(Maturities.unitIn(maturityHeading));
        if (bare.isEmpty() || !Double.isNaN(stated)) {
            return stated;
        }
        Point longest =
                bare.stream().max(Comparator.comparingDouble(Point::maturity)).orElseThrow();
        boolean likeMonths =
                longest.maturity() >= 6 && bare.stream().allMatch(point -> USUAL_MONTHS.contains(point.maturity()));
        if (longest.maturity() > 50 || likeMonths || bare.size() < points.size()) {
            throw reading.problem(
                    longest.line(),
                    "the maturity %s is ambiguous without a unit. Pass ReadOption.YEARS, ReadOption.MONTHS or ReadOption.DAYS",
                    quote(longest.label()));
        }
        reading.note("Took the maturities to be in years; if not, pass ReadOption.MONTHS or ReadOption.DAYS.");
        return 1;
    }

    /** From the cells, else the user, else the text above the data, else the size of the numbers if that is clear. */
    private ReadOption rateUnit() {
        Point first = points.get(0);
        for (Point point : points) {
            if (!point.unit().equals(first.unit())) {
                throw reading.problem(
                        point.line(),
                        "%s has not the same unit as %s; write all the yields in one way",
                        quote(point.cell()),
                        quote(first.cell()));
            }
        }
        ReadOption given = reading.option(Topic.RATE_UNIT).orElse(null);
        if (!first.unit().isEmpty()) {
            ReadOption written = first.unit().equals("%") ? ReadOption.PERCENT : ReadOption.BASIS_POINTS;
            if (given != null && given != written) {
                throw reading.problem(first.line(), "%s contradicts %s", quote(first.cell()), given);
            }
            return written;
        }
        if (given != null) {
            return given;
        }
        // A unit in another column's heading, such as "Change (bp)", says nothing about the yields.
        List<String> titles = above.stream()
                .filter(row -> !row.cells().contains(headings.get(0)))
                .map(Row::text)
                .toList();
        for (List<String> texts : List.of(headings, titles)) {
            String text = Words.fold(String.join(" ", texts)).replace('_', ' ');
            List<ReadOption> units = UNIT_WORDS.keySet().stream()
                    .filter(unit -> UNIT_WORDS.get(unit).matcher(text).find())
                    .toList();
            if (units.size() == 1 && (units.get(0) != ReadOption.FRACTION || largest <= 1)) {
                reading.note("Read the yields as with %s, going by the text above them.", units.get(0));
                return units.get(0);
            }
        }
        if (largest > 1 && largest <= 25) {
            reading.note(
                    "Took the yields to be in per cent, as they reach %s; if not, pass ReadOption.BASIS_POINTS.",
                    largest);
            return ReadOption.PERCENT;
        }
        throw reading.problem(
                first.line(),
                "the yield %s is ambiguous: the file does not give its unit. Pass ReadOption.PERCENT or %s",
                quote(first.cell()),
                largest <= 1 ? ReadOption.FRACTION : ReadOption.BASIS_POINTS);
    }
}
