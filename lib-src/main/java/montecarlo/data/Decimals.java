package montecarlo.data;

import static montecarlo.data.Reading.quote;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import montecarlo.data.ReadOption.Topic;

/** Reads the numbers of one file, all with the same decimal mark. */
final class Decimals {
    private static final int LONGEST = 200;
    private static final String MONEY =
            "[A-Z]{0,3}\\p{Sc}|[A-Z]{3}|GBp|[Kk]r\\.?|S?Fr\\.?|Rs\\.?|zł|Kč|Ft|руб\\.?|[円元원]";
    private static final Pattern NUMBER = Pattern.compile("(?<open>\\()?(?<sign>[+-])? ?(?:(?<before>" + MONEY
            + ") ?(?<inner>[+-])?)?(?<digits>[.,]?\\d(?:[\\d.,' ]*[\\d.])?)(?<exponent>[eE][+-]?\\d+)?"
            + " ?(?<after>" + MONEY + "|p|%|bps?)?(?<trailing>-)?(?<close>\\))?");
    private static final Pattern WITH_POINT =
            Pattern.compile("(?:\\d*|[1-9]\\d{0,2}(?:(?:,\\d\\d)*,\\d{3}|(?:[,' ]\\d{3})+))(?:\\.\\d*)?");
    private static final Pattern WITH_COMMA = Pattern.compile("(?:\\d*|[1-9]\\d{0,2}(?:[.' ]\\d{3})+)(?:,\\d+)?");
    private static final Pattern CODE = Pattern.compile("(?!GBX)[A-Z]{3}");

    /** A number as written: its value under each decimal mark (NaN where it has none), and its currency or unit. */
    record Spelling(double withPoint, double withComma, String unit) {
        /** The decimal mark that this number proves, or 0. */
        char mark() {
            return Double.isNaN(withComma) ? '.' : Double.isNaN(withPoint) ? ',' : 0;
        }

        boolean isRate() {
            return unit.equals("%") || unit.startsWith("bp");
        }
    }

    private final Reading reading;
    private final Sheet sheet;
    private final int firstLine;
    private final boolean small;
    private char mark;
    private String evidence;

    /** If the numbers are known to be small, as yields are, then the mark in 1.234 or 1,234 is the decimal mark. */
    Decimals(Reading reading, Sheet sheet, int firstLine, boolean small) {
        this.reading = reading;
        this.sheet = sheet;
        this.firstLine = firstLine;
        this.small = small;
        reading.option(Topic.DECIMAL_MARK)
                .ifPresent(option -> settle(option.value(Character.class), option.toString()));
    }

    static boolean isNumber(String cell) {
        return spelling(cell) != null;
    }

    /** The spelling, or null if the cell is not a number. */
    static Spelling spelling(String cell) {
        if (cell.length() > LONGEST) {
            return null;
        }
        if (isPlain(cell)) {
            double value = Double.parseDouble(cell);
            return new Spelling(value, cell.indexOf('.') < 0 ? value : Double.NaN, "");
        }
        Matcher parts = NUMBER.matcher(cell);
        if (!parts.matches() || (parts.group("open") == null) != (parts.group("close") == null)) {
            return null;
        }
        String signs = joined(parts, "open", "sign", "inner", "trailing");
        String unit = joined(parts, "before", "after");
        if (signs.length() > 1 || CODE.matcher(unit).matches() && !Words.isCurrency(unit)) {
            return null;
        }
        String digits = parts.group("digits");
        String exponent = joined(parts, "exponent");
        double sign = signs.isEmpty() || signs.equals("+") ? 1 : -1;
        boolean point = WITH_POINT.matcher(digits).matches() && (exponent.isEmpty() || !digits.contains(","));
        boolean comma = WITH_COMMA.matcher(digits).matches() && (exponent.isEmpty() || !digits.contains("."));
        return point || comma
                ? new Spelling(
                        point ? sign * parse(digits, exponent) : Double.NaN,
                        comma ? sign * parse(digits.replace(".", "").replace(',', '.'), exponent) : Double.NaN,
                        unit)
                : null;
    }

    /** The common case, without a pattern: digits with at most one point, which cannot be separating thousands. */
    private static boolean isPlain(String cell) {
        int point = cell.indexOf('.');
        int start = cell.startsWith("-") ? 1 : 0;
        for (int i = start; i < cell.length(); i++) {
            if (i != point && (cell.charAt(i) < '0' || cell.charAt(i) > '9')) {
                return false;
            }
        }
        return point < 0 ? cell.length() > start : point > start && cell.length() - point != 4;
    }

    private static String joined(Matcher parts, String... groups) {
        StringBuilder text = new StringBuilder();
        for (String group : groups) {
            text.append(parts.group(group) == null ? "" : parts.group(group));
        }
        return text.toString();
    }

    private static double parse(String digits, String exponent) {
        return Double.parseDouble(digits.replace(",", "").replace("'", "").replace(" ", "") + exponent);
    }

    /** The spelling of a cell that has to be a number; {@code what} is as in "a price". */
    Spelling require(Row row, String cell, String what, String columnName) {
        Spelling spelling = spelling(cell);
        if (spelling == null) {
            throw reading.problem(
                    row.line(),
                    "found %s in %s where %s should be; correct it, or leave the cell empty if there is none",
                    quote(cell),
                    quote(columnName),
                    what);
        }
        return spelling;
    }

    double value(Row row, String cell, Spelling spelling) {
        if (mark == 0 && spelling.mark() != 0) {
            settle(spelling.mark(), quote(cell) + " on line " + row.line());
        } else if (mark == 0 && spelling.withPoint() != spelling.withComma()) {
            resolve(row, cell);
        }
        double value = mark == ',' ? spelling.withComma() : spelling.withPoint();
        if (Double.isNaN(value)) {
            throw reading.problem(
                    row.line(),
                    "%s does not fit the decimal %s given by %s; write all the numbers in one way",
                    quote(cell),
                    mark == ',' ? "comma" : "point",
                    evidence);
        }
        if (Double.isInfinite(value)) {
            throw reading.problem(row.line(), "%s is too large for a double", quote(cell));
        }
        return value;
    }

    /** Looks through the file for a number that can be read in one way only. */
    private void resolve(Row doubtful, String cell) {
        if (small) {
            settle(cell.contains(",") ? ',' : '.', quote(cell) + " on line " + doubtful.line());
            return;
        }
        sheet.scan(firstLine, row -> {
            for (String other : row.cells()) {
                Spelling spelling = spelling(other);
                if (mark == 0 && spelling != null && spelling.mark() != 0 && !row.isComment()) {
                    settle(spelling.mark(), quote(other) + " on line " + row.line());
                }
            }
            return mark == 0;
        });
        if (mark == 0
                && sheet.separator() == Sheet.Separator.COMMA
                && !doubtful.text().contains('"' + cell)) {
            settle('.', "the commas between the cells");
            reading.note(
                    "Took the point in %s for a decimal point; if not, pass ReadOption.DECIMAL_COMMA.", quote(cell));
        }
        if (mark == 0) {
            throw reading.problem(
                    doubtful.line(),
                    "%s is ambiguous: the mark may be a decimal mark or separate thousands, and no other number "
                            + "tells. Pass ReadOption.DECIMAL_POINT or ReadOption.DECIMAL_COMMA",
                    quote(cell));
        }
    }

    private void settle(char chosen, String reason) {
        mark = chosen;
        evidence = reason;
        if (chosen == ',') {
            reading.note("Numbers have a decimal comma, going by %s.", reason);
        }
    }
}
