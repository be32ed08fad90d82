package montecarlo.data;

import static montecarlo.data.Reading.list;
import static montecarlo.data.Reading.quote;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import montecarlo.data.Words.Meaning;

/** Chooses, from the headings, one column of prices for each asset. */
final class PriceColumns {
    /** Words that qualify a price without naming an asset, as in "Cours de clôture" or "Price in USD". */
    private static final Pattern FILLER =
            Pattern.compile("de|di|del|in|en|of|[Pp]er|[Ss]hare|[Oo]fficial|[Dd]aily|[Pp]lus");

    private static final Pattern TICKER = Pattern.compile("(?!OPEN$|HIGH$|LAST$|VOL$)[A-Z]{1,4}");

    /** A column: its place, its heading, its asset ("" if the heading names none) and what it holds (null if unsaid). */
    record Choice(int column, String heading, String asset, Meaning field) {
        boolean isPrice() {
            return field != null && field.compareTo(Meaning.PRICE) <= 0;
        }

        int rank() {
            return isPrice() ? field.ordinal() : Meaning.values().length;
        }
    }

    private final Reading reading;
    private final Sheet sheet;
    private final Layout<?> layout;
    private final List<Choice> all = new ArrayList<>();
    private final int tickerColumn;

    PriceColumns(Reading reading, Sheet sheet, Layout<?> layout) {
        this.reading = reading;
        this.sheet = sheet;
        this.layout = layout;
        tickerColumn = findTickers();
        List<String> assets = assetRow();
        for (int column = 0; column < layout.names().size(); column++) {
            String heading = layout.names().get(column);
            if (column != layout.keyColumn() && column != tickerColumn) {
                Choice own = layout.hasHeader() ? parse(column, heading) : new Choice(column, heading, heading, null);
                all.add(assets.isEmpty() ? own : new Choice(column, heading, assets.get(column), own.field()));
            }
        }
        if (assets.isEmpty()) {
            restoreNames();
        }
    }

    /** Among tickers, PX and NAV are tickers too; and "S&P 500 Value" is a name unless there is an "S&P 500 Open". */
    private void restoreNames() {
        long tickers = all.stream()
                .filter(c -> c.field() == null && TICKER.matcher(c.heading()).matches())
                .count();
        boolean amongTickers = tickers > 1 && 2 * tickers > all.size();
        Map<String, Long> fields = all.stream()
                .filter(c -> c.field() != null)
                .collect(Collectors.groupingBy(Choice::asset, Collectors.counting()));
        all.replaceAll(c -> {
            if (amongTickers && TICKER.matcher(c.heading()).matches()) {
                return new Choice(c.column(), c.heading(), c.heading(), null);
            }
            boolean name = c.field() == Meaning.PRICE
                    && !c.asset().isEmpty()
                    && !Words.isCurrency(c.asset())
                    && fields.get(c.asset()) == 1;
            return name ? new Choice(c.column(), c.heading(), c.heading(), c.field()) : c;
        });
    }

    /** The column that names each row's asset in a long table, or −1. */
    int tickerColumn() {
        return tickerColumn;
    }

    static boolean namesPrice(String heading) {
        return parse(0, heading).isPrice();
    }

    /** Splits "AAPL.Adj Close" into the asset and the field. */
    private static Choice parse(int column, String heading) {
        List<String> words = Words.of(heading.replaceFirst("^\\d\\. ", ""));
        // In "LOW.Close" the first word is a ticker, whatever else it may mean.
        boolean prefixed = heading.matches("[A-Z]{1,4}[._ ]\\p{L}\\p{Ll}.*")
                && words.size() > 1
                && isField(Words.meaning(words.get(1)));
        List<Meaning> fields = words.stream()
                .skip(prefixed ? 1 : 0)
                .map(Words::meaning)
                .filter(PriceColumns::isField)
                .sorted()
                .toList();
        if (fields.isEmpty()) {
            return new Choice(column, heading, heading, null);
        }
        Meaning last = fields.get(fields.size() - 1);
        Meaning field = last.compareTo(Meaning.PRICE) > 0 ? last : fields.get(0);
        int from = -1;
        int to = -1;
        int position = 0;
        for (String word : words) {
            position = heading.indexOf(word, position) + word.length();
            if (prefixed && from < 0
                    || !isField(Words.meaning(word)) && !FILLER.matcher(word).matches()) {
                from = from < 0 ? position - word.length() : from;
                to = position;
            }
        }
        from -= from > 0 && heading.charAt(from - 1) == '^' ? 1 : 0;
        return new Choice(column, heading, from < 0 ? "" : heading.substring(from, to), field);
    }

    private static boolean isField(Meaning meaning) {
        return meaning != null && meaning.compareTo(Meaning.NOT_A_PRICE) <= 0;
    }

    private int findTickers() {
        List<String> names = layout.names();
        List<Integer> candidates = IntStream.range(0, names.size())
                .filter(column -> column != layout.keyColumn() && layout.any(column, cell -> !Words.isMissing(cell)))
                .filter(column -> {
                    List<String> words = Words.of(names.get(column));
                    boolean text = !layout.any(column, Decimals::isNumber);
                    // Tickers may be numbers, but "Stock A" and "Fund" are more likely to be assets.
                    return text
                            ? !layout.hasHeader() && !layout.any(column, cell -> DateSpelling.of(cell, false) != null)
                                    || Words.mention(names.get(column), Meaning.TICKER)
                                    || Words.mention(names.get(column), Meaning.CURRENCY)
                            : words.size() == 1 && words.get(0).matches("(?i)ticker|symbol|permno|code|wkn");
                })
                .boxed()
                .toList();
        return candidates.stream()
                .min(Comparator.comparing((Integer column) -> Words.mention(names.get(column), Meaning.CURRENCY))
                        .thenComparing(column -> !names.get(column).matches("(?i).*(ticker|symbol).*")))
                .orElse(-1);
    }

    /** The asset of each column, if a second header row gives it; a merged cell covers the empty ones after it. */
    private List<String> assetRow() {
        List<String> names = layout.names();
        List<Integer> columns = IntStream.range(0, names.size())
                .filter(column ->
                        column != layout.keyColumn() && !names.get(column).isEmpty())
                .boxed()
                .toList();
        boolean repeats = columns.stream().map(names::get).distinct().count() < columns.size();
        List<Row> rows = new ArrayList<>(layout.above());
        rows.sort(Comparator.comparing((Row row) -> !Words.mention(row.cell(0), Meaning.TICKER))
                .thenComparing(row -> Math.abs(row.line() - layout.headerLine())));
        for (Row row : rows) {
            boolean tickers = Words.mention(row.cell(0), Meaning.TICKER) && row.width() == names.size();
            if (row.line() != layout.headerLine()
                    && (repeats || tickers && columns.stream().anyMatch(c -> namesPrice(names.get(c))))) {
                List<String> assets = new ArrayList<>();
                for (int column = 0; column < names.size(); column++) {
                    assets.add(row.cell(column).isEmpty() && column > 0 ? assets.get(column - 1) : row.cell(column));
                }
                if (columns.stream()
                                .map(c -> List.of(assets.get(c), names.get(c)))
                                .distinct()
                                .count()
                        == columns.size()) {
                    layout.use(row);
                    return assets;
                }
            }
        }
        return List.of();
    }

    /** One column for each asset, in the file's order. */
    List<Choice> choose() {
        Set<Integer> filled = filledColumns();
        List<Choice> candidates = requested();
        boolean asked = !candidates.isEmpty();
        if (!asked) {
            candidates = candidates(filled);
        }
        Map<String, Choice> best = new LinkedHashMap<>();
        candidates.forEach(choice -> best.merge(choice.asset(), choice, (a, b) -> b.rank() < a.rank() ? b : a));
        for (Choice choice : candidates) {
            Choice chosen = best.get(choice.asset());
            if (choice != chosen && choice.rank() == chosen.rank()) {
                throw twoColumns(chosen, choice);
            }
        }
        List<Choice> chosen = List.copyOf(best.values());
        if (chosen.isEmpty()) {
            throw reading.problem(
                    layout.headerLine(),
                    "no column holds closing prices; the columns are %s. To use one anyway, pass ReadOption.columns(...)",
                    list(layout.names()));
        }
        if (tickerColumn >= 0
                && chosen.size() > 1
                && Words.mention(layout.names().get(tickerColumn), Meaning.TICKER)) {
            throw twoColumns(chosen.get(0), chosen.get(1));
        }
        describe(chosen, filled, asked);
        return chosen;
    }

    private IllegalArgumentException twoColumns(Choice one, Choice other) {
        return reading.problem(
                layout.headerLine(),
                "both %s (column %d) and %s (column %d) could be the price; %s",
                quote(one.heading()),
                one.column() + 1,
                quote(other.heading()),
                other.column() + 1,
                one.heading().equalsIgnoreCase(other.heading())
                        ? "give them different headings"
                        : "choose with ReadOption.columns(...)");
    }

    /** The user may name headings, or the assets of a header of two rows. */
    private List<Choice> requested() {
        List<String> names = new ArrayList<>(all.stream().map(Choice::heading).toList());
        all.forEach(
                choice -> names.add(choice.isPrice() && !choice.asset().isEmpty() ? choice.asset() : choice.heading()));
        List<String> distinct = names.stream().distinct().toList();
        List<Choice> asked = reading.requestedColumns(distinct).stream()
                .map(distinct::get)
                .flatMap(name -> IntStream.range(0, names.size())
                        .filter(i -> names.get(i).equals(name))
                        .mapToObj(i -> all.get(i % all.size())))
                .distinct()
                .toList();
        boolean severalFields = asked.stream().map(Choice::asset).distinct().count() < asked.size()
                && asked.stream().anyMatch(c -> !c.isPrice() || c.asset().isEmpty());
        return asked.stream()
                .map(c -> severalFields || !c.isPrice() && c.asset().isEmpty()
                        ? new Choice(
                                c.column(),
                                c.heading(),
                                (c.heading().contains(c.asset()) ? "" : c.asset() + " ") + c.heading(),
                                c.field())
                        : c)
                .toList();
    }

    private List<Choice> candidates(Set<Integer> filled) {
        List<Choice> prices = all.stream()
                .filter(c -> c.isPrice() && filled.contains(c.column()))
                .toList();
        Set<String> priced = new HashSet<>(prices.stream().map(Choice::asset).toList());
        // "Close" or "Close (USD)": the file is about one asset, and its other columns are not further assets.
        if (priced.contains("")
                || priced.size() == 1 && Words.isCurrency(prices.get(0).asset())) {
            return prices.stream()
                    .filter(c -> c.asset().isEmpty() || Words.isCurrency(c.asset()))
                    .map(c -> new Choice(c.column(), c.heading(), "", c.field()))
                    .toList();
        }
        List<Choice> bars = all.stream()
                .filter(c -> c.field() == Meaning.BAR && !priced.contains(c.asset()))
                .toList();
        boolean others = all.stream().anyMatch(c -> c.field() == null && holdsPrices(c, filled)) || !prices.isEmpty();
        List<Choice> candidates = new ArrayList<>();
        for (Choice c : all) {
            if (c.isPrice() && filled.contains(c.column())
                    || c.field() == null && bars.size() < 3 && holdsPrices(c, filled)) {
                candidates.add(c);
            } else if (c.field() == Meaning.BAR
                    && bars.size() < 3
                    && bars.contains(c)
                    && others
                    && holdsPrices(c, filled)
                    && (!c.asset().isEmpty() || c.heading().matches("[A-Z]+"))) {
                // "LOW" and "High Yield Fund" among other assets are assets too.
                candidates.add(new Choice(c.column(), c.heading(), c.heading(), null));
            }
        }
        return candidates;
    }

    /** Whether a column whose heading does not say so looks like prices, and not like text, rates or row numbers. */
    private boolean holdsPrices(Choice choice, Set<Integer> filled) {
        int column = choice.column();
        boolean numbers = layout.any(
                column,
                cell -> Decimals.isNumber(cell) && !Decimals.spelling(cell).isRate());
        boolean rowNumbers = column < layout.keyColumn()
                && !layout.any(column, cell -> !cell.matches("\\d+"))
                && choice.heading().matches("(?i)|column 1|#|id|index|row|n[or]?\\.?");
        return filled.contains(column)
                && !rowNumbers
                && (numbers || all.size() == 1 || !layout.any(column, cell -> !Words.isMissing(cell)));
    }

    /** The columns with anything in them; an asset that was listed late may be empty for most of the file. */
    private Set<Integer> filledColumns() {
        Set<Integer> empty = new HashSet<>(all.stream().map(Choice::column).toList());
        Set<Integer> filled = new HashSet<>();
        sheet.scan(layout.firstLine(), row -> {
            boolean data = DateSpelling.of(row.cell(layout.keyColumn()), true) != null;
            empty.removeIf(column -> data && !Words.isMissing(row.cell(column)) && filled.add(column));
            return !empty.isEmpty();
        });
        return filled;
    }

    private void describe(List<Choice> chosen, Set<Integer> filled, boolean asked) {
        reading.note(
                "Prices from %s%s.",
                list(chosen.stream().map(Choice::heading).distinct().toList()),
                tickerColumn < 0 || chosen.size() > 1
                        ? ""
                        : ", assets from " + quote(layout.names().get(tickerColumn)));
        if (!layout.hasHeader() && chosen.size() > 1 && !asked) {
            reading.note(
                    "With no header, each column of numbers was taken for an asset; if not, pass ReadOption.columns(...).");
        }
        Set<Integer> used = new HashSet<>(chosen.stream().map(Choice::column).toList());
        for (boolean empty : new boolean[] {false, true}) {
            List<String> skipped = all.stream()
                    .filter(c -> !used.contains(c.column()) && filled.contains(c.column()) != empty)
                    .map(c -> empty && !c.heading().contains(c.asset()) ? c.asset() + " " + c.heading() : c.heading())
                    .filter(heading -> !heading.isEmpty())
                    .distinct()
                    .toList();
            if (!skipped.isEmpty() && !asked) {
                reading.note("Skipped the %scolumns %s.", empty ? "empty " : "", list(skipped));
            }
        }
    }
}
