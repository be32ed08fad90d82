package montecarlo.data;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import java.io.BufferedReader;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** A text file as rows of cells. Only the first rows are kept: each pass over the rest reads the file again. */
final class Sheet {
    private static final int HEAD_ROWS = 200;
    private static final int HEAD_CHARACTERS = 1_000_000;
    private static final int MOST_CELLS = 2_000_000;
    private static final int MOST_QUOTED_CELLS = 100_000;
    private static final int MOST_LINES_IN_A_ROW = 20;
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\x1A]");
    private static final Pattern DECORATION = Pattern.compile("```\\w*|(?=[-=+|: ]*+$).*[-=]{3}.*|\"?sep=.\"?[,;\t]*");
    private static final Pattern OPEN_QUOTE = Pattern.compile("(?:^|[,;\t|])\"[^\"]*+$");

    /** In order of preference, where two split a file equally well. */
    enum Separator {
        TAB('\t', "\t"),
        SEMICOLON(';', ";"),
        BAR('|', "\\|"),
        COMMA(',', ","),
        GAP(' ', "\\s{2,}"),
        SPACE(' ', "\\s+"),
        NONE('\0', "\0");

        private final char character;
        private final String pattern;

        Separator(char character, String pattern) {
            this.character = character;
            this.pattern = pattern;
        }
    }

    private final Reading reading;
    private final TextFile file;
    private final UnaryOperator<String> preparation;
    private final Map<Separator, CsvParser> parsers = new EnumMap<>(Separator.class);
    private Separator separator = Separator.NONE;
    private List<Row> head;

    /** Opens the file; each line passes through the preparation before it is split. */
    Sheet(Reading reading, UnaryOperator<String> preparation) {
        this.reading = reading;
        this.preparation = preparation;
        try {
            file = new TextFile(reading);
        } catch (IOException e) {
            throw unreadable(e);
        }
        splitAt(Separator.NONE);
        if (head.isEmpty()) {
            throw reading.problem("the file is empty");
        }
        if (head.get(0).text().matches("(?is)(<[!?]|<html|<table|\\[?\\s*\\{).*")) {
            throw reading.problem("it holds HTML, XML or JSON, not a table: export the data as CSV");
        }
        splitAt(bestSeparator());
    }

    /** The first rows that are not blank. */
    List<Row> head() {
        return head;
    }

    Separator separator() {
        return separator;
    }

    void splitAt(Separator chosen) {
        separator = chosen;
        List<Row> rows = new ArrayList<>();
        long[] characters = {0};
        scan(1, row -> {
            rows.add(row);
            characters[0] += row.text().length();
            return rows.size() < HEAD_ROWS && (characters[0] < HEAD_CHARACTERS || rows.size() < 2);
        });
        head = rows;
    }

    /** The separator that puts most of the head into cells that mean something. */
    private Separator bestSeparator() {
        Separator best = Separator.NONE;
        long most = -1;
        for (Separator candidate : Separator.values()) {
            long score = 0;
            int divided = 0;
            int counted = 0;
            for (Row row : head) {
                String text = row.text().substring(0, Math.min(row.text().length(), 2000));
                List<String> cells = split(text, candidate, row.line());
                long digits = cells.stream()
                        .filter(cell -> Decimals.isNumber(cell)
                                || DateSpelling.of(cell, false) != null
                                || Maturities.isTenor(cell))
                        .mapToLong(
                                cell -> cell.chars().filter(Character::isDigit).count())
                        .sum();
                score += digits;
                counted += digits > 0 ? 1 : 0;
                divided += digits > 0 && cells.size() > 1 ? 1 : 0;
            }
            if (score > most && (2 * divided >= counted || candidate == Separator.NONE)) {
                most = score;
                best = candidate;
            }
        }
        return best;
    }

    void forEach(int firstLine, Consumer<Row> action) {
        scan(firstLine, row -> {
            action.accept(row);
            return true;
        });
    }

    /** Visits the rows that are not blank, from a line on, for as long as the visitor returns true. */
    void scan(int firstLine, Predicate<Row> visitor) {
        try (BufferedReader lines = file.open()) {
            int next = 1;
            for (String text = lines.readLine(); text != null; text = lines.readLine()) {
                int line = next++;
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("The reading was interrupted.");
                }
                while (endsInsideQuotes(text)) {
                    String rest = lines.readLine();
                    if (rest == null || next++ - line > MOST_LINES_IN_A_ROW || text.length() > HEAD_CHARACTERS) {
                        throw reading.problem(line, "a quotation mark is opened and never closed");
                    }
                    text += " " + rest;
                }
                if (line >= firstLine) {
                    text = preparation.apply(normalise(file.decode(text)));
                    Row row = new Row(line, text.strip(), split(text, separator, line));
                    if (row.width() > 0 && !isDecoration(row.text()) && !visitor.test(row)) {
                        return;
                    }
                }
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** A rule under a header, the fence round pasted text, or Excel's line that names the separator. */
    private static boolean isDecoration(String text) {
        return text.length() < 1000 && DECORATION.matcher(text).matches();
    }

    private static boolean endsInsideQuotes(String text) {
        boolean odd = false;
        for (int at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
            odd = !odd;
        }
        return odd && OPEN_QUOTE.matcher(text).find();
    }

    private List<String> split(String line, Separator at, int number) {
        String text = at.character == ' ' ? line.strip() : line;
        String[] cells;
        try {
            // The parser's table of cells has a fixed size, so a long line of bare numbers goes round it.
            cells = text.indexOf('"') < 0 || at == Separator.GAP
                    ? text.split(at.pattern, MOST_CELLS + 1)
                    : parsers.computeIfAbsent(at, Sheet::parser).parseLine(text);
        } catch (TextParsingException e) {
            throw reading.problem(number, "it has more than %,d cells, which is the limit", MOST_QUOTED_CELLS);
        }
        if (cells == null) {
            return List.of();
        }
        if (cells.length > MOST_CELLS) {
            throw reading.problem(number, "it has more than %,d cells, which is the limit", MOST_CELLS);
        }
        for (int i = 0; i < cells.length; i++) {
            cells[i] = cells[i] == null
                    ? ""
                    : cells[i].strip().replace('\u00A0', ' ').strip();
        }
        return Arrays.asList(cells);
    }

    private static CsvParser parser(Separator at) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(at.character);
        settings.setCommentProcessingEnabled(false);
        settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.STOP_AT_DELIMITER);
        settings.setMaxCharsPerColumn(-1);
        settings.setMaxColumns(MOST_QUOTED_CELLS);
        return new CsvParser(settings);
    }

    /** Text as it would be in a cell. */
    static String tidy(String text) {
        return normalise(text).replace('\u00A0', ' ').strip();
    }

    /** Plain forms for full-width and typographic characters. No-break spaces stay, since they never separate cells. */
    private static String normalise(String text) {
        if (Words.isAscii(text) && text.indexOf(0x1A) < 0) {
            return text;
        }
        StringBuilder plain = new StringBuilder();
        for (char c : INVISIBLE.matcher(text).replaceAll("").toCharArray()) {
            plain.append(
                    switch (c) {
                        case '\u2212', '\u2010', '\u2011', '\u2013', '\u2014' -> '-';
                        case '\u2019' -> '\'';
                        case '\u202F', '\u2009', '\u2007' -> '\u00A0';
                        default -> c >= '\uFF01' && c <= '\uFF5E' ? (char) (c - 0xFEE0) : c;
                    });
        }
        return Normalizer.normalize(plain, Normalizer.Form.NFC);
    }

    private IllegalArgumentException unreadable(IOException cause) {
        IllegalArgumentException problem = reading.problem("it cannot be read (%s)", cause);
        problem.initCause(cause);
        return problem;
    }
}
