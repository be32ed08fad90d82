package montecarlo.data;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A date as written: what it means day first, month first and year first (null where there is no such day), and a
 * remark for the user if reading it took an assumption.
 */
record DateSpelling(LocalDate dayFirst, LocalDate monthFirst, LocalDate yearFirst, String remark) {
    private static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern TIME = Pattern.compile("(?:(?<=\\d)T|,? +)\\d\\d?(?::\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?"
            + "|\\.\\d\\d\\.\\d\\d$)(?: ?[AaPp][Mm])?(?: ?(?:Z|[A-Z]{2,4}))?(?: ?[+-]\\d\\d(?::?\\d\\d)?)?(?:\\[.*])?");
    private static final Pattern ALLOWED = Pattern.compile("[\\p{L}\\d][\\p{L}\\d ,./'-]*");
    private static final Pattern TOKEN = Pattern.compile("\\d+|\\p{L}+");
    private static final Pattern NUMERIC = Pattern.compile("\\d+(?:[.,]\\d*)?");
    private static final Pattern MONTH_ONLY = Pattern.compile("\\d{4}(?:[-/]|-?M)\\d\\d?|\\d\\d?[-/]\\d{4}");
    private static final Pattern COMPACT = Pattern.compile("(?:1[89]|2[01])\\d{6}");
    private static final Pattern LIST_OF_NUMBERS = Pattern.compile(".*\\d,.*|[\\d ]*");
    private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);
    private static final int THIS_YEAR = Year.now().getValue();

    /** Loaded on first use, because the JDK's locale data is slow to load. Words that are not months map to 0. */
    private static final class Names {
        private static final Map<String, Integer> MONTHS = new HashMap<>(Map.of("sept", 9, "mrz", 3));

        static {
            for (String filler : "st nd rd th er de of m г 年 月 日 년 월 일".split(" ")) {
                MONTHS.put(Words.fold(filler), 0);
            }
            for (String language : "en de fr es it pt nl sv da nb pl tr ru".split(" ")) {
                Locale locale = Locale.forLanguageTag(language);
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
                    for (Month month : Month.values()) {
                        MONTHS.merge(
                                key(month.getDisplayName(style, locale)), month.getValue(), (a, b) -> a > 0 ? a : b);
                    }
                    for (DayOfWeek day : DayOfWeek.values()) {
                        MONTHS.putIfAbsent(key(day.getDisplayName(style, locale)), 0);
                    }
                }
            }
        }

        private static String key(String name) {
            return Words.fold(name).replace(".", "");
        }
    }

    /** The spelling, or null if the cell is not a date. Serial numbers and Unix times count only if allowed. */
    static DateSpelling of(String cell, boolean allowCounts) {
        if (cell.length() < 5 || cell.length() > 60) {
            return null;
        }
        if (ISO.matcher(cell).matches()) {
            return fixed(day(number(cell, 0, 4), number(cell, 5, 7), number(cell, 8, 10)), "");
        }
        if (NUMERIC.matcher(cell).matches()) {
            return ofNumber(cell, allowCounts);
        }
        String text = cell.length() > 10 ? TIME.matcher(cell).replaceFirst("") : cell;
        if (!ALLOWED.matcher(text).matches() || text.chars().noneMatch(Character::isDigit)) {
            return null;
        }
        List<String> numbers = new ArrayList<>();
        int month = 0;
        int monthPlace = 0;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            if (Character.isDigit(token.group().charAt(0))) {
                numbers.add(token.group());
            } else {
                Integer named = Names.MONTHS.get(Words.fold(token.group()));
                if (named == null) {
                    return null;
                }
                monthPlace = named > 0 ? numbers.size() : monthPlace;
                month = named > 0 ? named : month;
            }
        }
        if (numbers.stream().anyMatch(digits -> digits.length() == 3 || digits.length() > 4)) {
            return numbers.size() == 1 && month == 0 && text.equals(numbers.get(0)) ? ofNumber(text, false) : null;
        }
        String remark = text.equals(cell) ? "" : "Times of day and zones were dropped: each date is the one written.";
        return month > 0 ? withName(numbers, month, monthPlace, remark) : withoutName(numbers, text, remark);
    }

    private static DateSpelling withName(List<String> numbers, int month, int monthPlace, String remark) {
        if (numbers.size() == 1 && numbers.get(0).length() == 4) {
            return endOfMonth(numbers.get(0), month);
        }
        if (numbers.size() != 2) {
            return null;
        }
        String name = Integer.toString(month);
        LocalDate yearLast = day(numbers.get(1), name, numbers.get(0));
        LocalDate yearFirst = monthPlace == 1 ? day(numbers.get(0), name, numbers.get(1)) : null;
        if (numbers.get(0).length() == 4 || numbers.get(1).length() == 4) {
            return fixed(yearLast != null ? yearLast : yearFirst, remark);
        }
        return open(yearLast, yearLast, yearFirst, centuryRemark());
    }

    private static DateSpelling withoutName(List<String> numbers, String text, String remark) {
        if (MONTH_ONLY.matcher(text).matches()) {
            int year = numbers.get(0).length() == 4 ? 0 : 1;
            return endOfMonth(numbers.get(year), Integer.parseInt(numbers.get(1 - year)));
        }
        if (numbers.size() != 3 || LIST_OF_NUMBERS.matcher(text).matches()) {
            return null;
        }
        String a = numbers.get(0);
        String b = numbers.get(1);
        String c = numbers.get(2);
        return a.length() == 4
                ? fixed(day(a, b, c), remark)
                : open(day(c, b, a), day(c, a, b), day(a, b, c), c.length() == 4 ? remark : centuryRemark());
    }

    private static DateSpelling ofNumber(String cell, boolean allowCounts) {
        if (COMPACT.matcher(cell).matches()) {
            return fixed(day(number(cell, 0, 4), number(cell, 4, 6), number(cell, 6, 8)), "");
        }
        double count = allowCounts ? Double.parseDouble(cell.replace(',', '.')) : 0;
        if (count >= 10_000 && count < 80_000) {
            return fixed(
                    SPREADSHEET_EPOCH.plusDays((long) count), "Dates are a spreadsheet's day numbers (1900 system).");
        }
        for (double perSecond = 1; perSecond <= 1e9; perSecond *= 1000) {
            if (count >= 1e8 * perSecond && count < 5e9 * perSecond) {
                return fixed(
                        LocalDate.ofEpochDay((long) (count / perSecond / 86_400)), "Dates are Unix times, in UTC.");
            }
        }
        return null;
    }

    private static DateSpelling endOfMonth(String year, int month) {
        return month < 1 || month > 12
                ? null
                : fixed(
                        YearMonth.of(Integer.parseInt(year), month).atEndOfMonth(),
                        "Months are dated by their last day.");
    }

    private static String centuryRemark() {
        return "Two-digit years were placed in " + (THIS_YEAR - 98) + " to " + (THIS_YEAR + 1) + ".";
    }

    private static LocalDate day(String year, String month, String day) {
        int number = Integer.parseInt(year);
        if (year.length() == 2) {
            number = THIS_YEAR + 1 - Math.floorMod(THIS_YEAR + 1 - number, 100);
        }
        return year.length() < 2 || day.length() > 2
                ? null
                : day(number, Integer.parseInt(month), Integer.parseInt(day));
    }

    private static LocalDate day(int year, int month, int day) {
        boolean exists =
                month >= 1 && month <= 12 && day >= 1 && day <= Month.of(month).length(Year.isLeap(year));
        return exists ? LocalDate.of(year, month, day) : null;
    }

    private static int number(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }

    private static DateSpelling fixed(LocalDate date, String remark) {
        return open(date, date, date, remark);
    }

    private static DateSpelling open(LocalDate dayFirst, LocalDate monthFirst, LocalDate yearFirst, String remark) {
        return dayFirst == null && monthFirst == null && yearFirst == null
                ? null
                : new DateSpelling(dayFirst, monthFirst, yearFirst, remark);
    }

    /** Whether the order makes no difference. */
    boolean isFixed() {
        return dayFirst != null && dayFirst.equals(monthFirst) && dayFirst.equals(yearFirst);
    }

    LocalDate in(ReadOption order) {
        return order == ReadOption.DAY_FIRST ? dayFirst : order == ReadOption.MONTH_FIRST ? monthFirst : yearFirst;
    }
}
