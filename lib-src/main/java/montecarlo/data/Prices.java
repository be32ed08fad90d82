package montecarlo.data;

import static montecarlo.data.Reading.quote;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import montecarlo.data.PriceColumns.Choice;
import montecarlo.data.ReadOption.Topic;
import montecarlo.data.Words.Meaning;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Reads a history of prices from a text file, as a data vendor or a spreadsheet wrote it. */
public final class Prices {
    private static final int MOST_ASSETS = 10_000;

    private final Reading reading;
    private final Layout<DateSpelling> layout;
    private final Dates dates;
    private final Decimals decimals;
    private final List<Choice> chosen;
    private final int tickerColumn;
    private final int[] otherDateColumns;
    private final List<String> tickers = new ArrayList<>();
    private final Map<String, Integer> assetOfTicker = new HashMap<>();
    private final Map<Integer, String> currencies = new HashMap<>();

    // One entry for each row that has a price, except that values has one for each chosen column.
    private IntStream.Builder days = IntStream.builder();
    private IntStream.Builder lines = IntStream.builder();
    private IntStream.Builder firstAssets = IntStream.builder();
    private DoubleStream.Builder values = DoubleStream.builder();
    private long count;

    private Prices(Reading reading) {
        this.reading = reading;
        Sheet sheet = new Sheet(reading, UnaryOperator.identity());
        layout = Layout.dated(reading, sheet);
        if (layout == null) {
            Row last = sheet.head().get(sheet.head().size() - 1);
            if (sheet.head().stream().noneMatch(row -> row.hasNumberBeside(-1))) {
                throw reading.problem(
                        last.line(), "no rows of data were found, only text such as %s", quote(last.text()));
            }
            throw reading.problem(
                    last.line(),
                    "no column of dates was found in rows such as %s; each row needs a date, like 2024-01-31, and a price",
                    quote(last.text()));
        }
        dates = new Dates(reading, sheet, layout.firstLine(), layout.keyColumn());
        decimals = new Decimals(reading, sheet, layout.firstLine(), false);
        PriceColumns columns = new PriceColumns(reading, sheet, layout);
        chosen = columns.choose();
        tickerColumn = chosen.size() == 1 ? columns.tickerColumn() : -1;
        int lastPrice = chosen.stream().mapToInt(Choice::column).max().orElseThrow();
        String dateHeading = layout.names().get(layout.keyColumn());
        otherDateColumns = IntStream.range(layout.keyColumn() + 1, lastPrice)
                .filter(column ->
                        chosen.size() > 1 || layout.names().get(column).equals(dateHeading))
                .filter(column ->
                        layout.any(column, cell -> !Decimals.isNumber(cell) && DateSpelling.of(cell, false) != null)
                                || Words.mention(dateHeading, Meaning.DATE)
                                        && layout.names().get(column).equals(dateHeading))
                .toArray();
    }

    /**
     * A table with the column "date", oldest first, and then one column of doubles for each asset.
     *
     * <p>The file may hold one asset, one column for each asset, a header of two rows (field and ticker), or one row
     * for each date and ticker. The adjusted close is preferred to the close. A date without any price is left out;
     * other missing prices are NaN. An asset that the file does not name takes the name of the file.
     *
     * @throws IllegalArgumentException with the line and the cause, if the file is ambiguous, has a date twice, has
     *     text where a price should be, has no usable column, or is over 200 MB or ten million prices
     */
    public static Table read(Path file, ReadOption... options) {
        Prices prices = new Prices(new Reading(file, options, Set.of(Topic.RATE_UNIT, Topic.TIME_UNIT, Topic.DATE)));
        prices.layout.forEach(prices::add);
        return prices.table();
    }

    private void add(Row row, DateSpelling spelling) {
        LocalDate date = dates.value(row, spelling);
        if (chosen.stream().allMatch(choice -> Words.isMissing(row.cell(choice.column())))) {
            reading.tally("Skipped for want of a price", row.line(), "");
            return;
        }
        for (int column : otherDateColumns) {
            if (!row.cell(column).isEmpty() && !row.cell(column).equals(row.cell(layout.keyColumn()))) {
                throw reading.problem(
                        row.line(),
                        "it has two dates, %s and %s; put all the assets on one column of dates",
                        quote(row.cell(layout.keyColumn())),
                        quote(row.cell(column)));
            }
        }
        int firstAsset = 0;
        if (tickerColumn >= 0) {
            firstAsset = asset(row);
        }
        if (Math.max(tickers.size(), chosen.size()) > MOST_ASSETS) {
            throw reading.problem(row.line(), "there are more than %,d assets, which is the limit", MOST_ASSETS);
        }
        count += chosen.size();
        reading.requireRoom(count);
        days.add((int) date.toEpochDay());
        lines.add(row.line());
        firstAssets.add(firstAsset);
        for (int i = 0; i < chosen.size(); i++) {
            values.add(price(row, chosen.get(i), firstAsset + i));
        }
    }

    /** The number of the row's asset. "acme" and "ACME." are slips for "ACME", not further assets. */
    private int asset(Row row) {
        String ticker = row.cell(tickerColumn);
        if (ticker.isEmpty()) {
            throw reading.problem(
                    row.line(),
                    "the price has nothing under %s",
                    quote(layout.names().get(tickerColumn)));
        }
        String key =
                (ticker.endsWith(".") ? ticker.substring(0, ticker.length() - 1) : ticker).toLowerCase(Locale.ROOT);
        int asset = assetOfTicker.computeIfAbsent(key, k -> tickers.size());
        if (asset == tickers.size()) {
            tickers.add(ticker);
        } else if (!ticker.equals(tickers.get(asset))) {
            reading.tally("Joined to a ticker spelled almost the same", row.line(), ticker);
        }
        return asset;
    }

    private double price(Row row, Choice choice, int asset) {
        String cell = row.cell(choice.column());
        if (Words.isMissing(cell)) {
            return Double.NaN;
        }
        Decimals.Spelling spelling = decimals.require(row, cell, "a price", choice.heading());
        if (!layout.hasHeader() && cell.length() == 2 && cell.startsWith("0") && Character.isDigit(cell.charAt(1))) {
            throw reading.problem(
                    row.line(),
                    "%s looks like the decimals of a price split at its comma; put quotes round such prices",
                    quote(cell));
        }
        if (spelling.isRate()) {
            throw reading.problem(row.line(), "%s in %s is a rate, not a price", quote(cell), quote(choice.heading()));
        }
        if (!spelling.unit().isEmpty()
                && !currencies.computeIfAbsent(asset, a -> spelling.unit()).equals(spelling.unit())) {
            throw reading.problem(
                    row.line(), "%s is not in %s like the prices above it", quote(cell), currencies.get(asset));
        }
        double price = decimals.value(row, cell, spelling);
        if (price <= 0) {
            reading.tally("Kept, although zero or negative", row.line(), cell);
        }
        return price;
    }

    private Table table() {
        // Each builder is dropped as soon as it is copied, to keep the peak down on the largest files.
        int[] day = days.build().toArray();
        days = null;
        int[] line = lines.build().toArray();
        lines = null;
        int[] firstAsset = firstAssets.build().toArray();
        firstAssets = null;
        if (day.length == 0) {
            throw reading.problem(layout.firstLine(), "every price is missing, from here to the end");
        }
        int[] calendar = calendar(day);
        List<String> names = names();
        reading.requireRoom((long) calendar.length * names.size());
        double[][] prices = new double[names.size()][calendar.length];
        Arrays.stream(prices).forEach(column -> Arrays.fill(column, Double.NaN));
        BitSet seen = new BitSet();
        var next = values.build().iterator();
        values = null;
        for (int row = 0; row < day.length; row++) {
            int place = Arrays.binarySearch(calendar, day[row]);
            if (seen.get(firstAsset[row] * calendar.length + place)) {
                throw duplicate(row, day, line, firstAsset, names);
            }
            seen.set(firstAsset[row] * calendar.length + place);
            for (int i = 0; i < chosen.size(); i++) {
                prices[firstAsset[row] + i][place] = next.nextDouble();
            }
        }
        DateColumn dateColumn = DateColumn.create("date");
        Arrays.stream(calendar).forEach(epochDay -> dateColumn.append(LocalDate.ofEpochDay(epochDay)));
        Table table = Table.create(reading.file().getFileName().toString(), dateColumn);
        long gaps = 0;
        for (int asset = 0; asset < prices.length; asset++) {
            gaps += Arrays.stream(prices[asset]).filter(Double::isNaN).count();
            table.addColumns(DoubleColumn.create(names.get(asset), prices[asset]));
            prices[asset] = null;
        }
        if (gaps > 0) {
            reading.note("Missing prices, left as NaN: %,d.", gaps);
        }
        if (tickers.size() < 2 && !Arrays.equals(day, calendar)) {
            reading.note("Sorted the rows, oldest first.");
        }
        reading.report(
                "%,d date%s from %s to %s, for %s.",
                calendar.length,
                calendar.length == 1 ? "" : "s",
                dateColumn.get(0),
                dateColumn.get(calendar.length - 1),
                Reading.list(names));
        return table;
    }

    /** The distinct days in order, sorted in linear time by marking them. */
    private static int[] calendar(int[] days) {
        int first = Arrays.stream(days).min().orElseThrow();
        BitSet marked = new BitSet();
        Arrays.stream(days).forEach(day -> marked.set(day - first));
        return marked.stream().map(offset -> first + offset).toArray();
    }

    private IllegalArgumentException duplicate(int row, int[] day, int[] line, int[] firstAsset, List<String> names) {
        int earlier = 0;
        while (day[earlier] != day[row] || firstAsset[earlier] != firstAsset[row]) {
            earlier++;
        }
        return reading.problem(
                line[row],
                "duplicate date %s%s, already on line %d. Keep one row a day%s",
                LocalDate.ofEpochDay(day[row]),
                tickers.size() > 1 ? " for " + quote(names.get(firstAsset[row])) : "",
                line[earlier],
                tickers.size() > 1 ? "" : "; if the rows are for different assets, name them in a column \"Ticker\"");
    }

    /** Tablesaw needs names that differ in more than their case. */
    private List<String> names() {
        List<String> given = chosen.stream().map(Choice::asset).toList();
        if (tickers.size() > 1
                || tickerColumn >= 0 && !Words.mention(layout.names().get(tickerColumn), Meaning.CURRENCY)) {
            given = tickers;
        } else if (!layout.hasHeader() && given.size() == 1) {
            given = List.of("");
        }
        Set<String> taken = new HashSet<>(Set.of("date"));
        List<String> names = new ArrayList<>();
        for (String asset : given) {
            String base = asset.isEmpty()
                    ? reading.file().getFileName().toString().replaceFirst("(?<=.)\\.\\w+$", "")
                    : asset;
            String name = base;
            for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
                name = base + " (" + copy + ")";
            }
            names.add(name);
        }
        return names;
    }
}
