package montecarlo.data;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Maturities as markets write them: 3M, 10 Yr, 6 Monate, 1Y6M, O/N, and the series names DGS10 and RIFLGFCM03. */
final class Maturities {
    private static final Map<Pattern, Double> UNITS_IN_A_YEAR = Map.of(
            Pattern.compile("y|yrs?|years?|j|jahre?n?|a|ans?|annees?|anos?|ann[oi]|jaar|年|лет|года?"), 1.0,
            Pattern.compile("m|mos?|mths?|months?|monate?n?|mois|mes|meses|mes[ei]|maanden|月|个月|ヶ月"), 12.0,
            Pattern.compile("w|wks?|weeks?|wochen?|semaines?|semanas?"), 365 / 7.0,
            Pattern.compile("d|days?|tage?n?|jours?|dias?|giorni"), 365.0);
    private static final Pattern TERM = Pattern.compile("(?<![\\d.,])(\\d+(?:[.,]\\d+)?)[ _-]?(\\p{L}+)\\.?");
    private static final Pattern TENOR = Pattern.compile("(?:" + TERM + " ?){1,2}");
    private static final Pattern SERIES =
            Pattern.compile("d?gs(\\d+)(mo)?|riflgfc([my])(\\d\\d)_.*|sven(?:y|py)(\\d\\d)");

    private Maturities() {}

    static boolean isTenor(String cell) {
        return !Double.isNaN(years(cell));
    }

    /** The years in a cell that holds only a maturity with its unit; otherwise NaN. */
    static double years(String cell) {
        String text = cell.length() > 30 ? "" : Words.fold(cell);
        if (text.equals("o/n") || text.equals("on") || text.equals("overnight")) {
            return 1 / 365.0;
        }
        if (!TENOR.matcher(text).matches()) {
            return Double.NaN;
        }
        return TERM.matcher(text)
                .results()
                .mapToDouble(term -> years(term.group(1), term.group(2)))
                .sum();
    }

    /** The years in a heading that names one maturity among other words; otherwise NaN. */
    static double inHeading(String heading) {
        if (isTenor(heading)) {
            return years(heading);
        }
        String text = Words.fold(heading);
        Matcher series = SERIES.matcher(text);
        if (series.matches()) {
            return series.group(1) != null
                    ? years(series.group(1), series.group(2) == null ? "y" : "m")
                    : series.group(3) != null ? years(series.group(4), series.group(3)) : years(series.group(5), "y");
        }
        List<Double> found = TERM.matcher(text)
                .results()
                .map(term -> years(term.group(1), term.group(2)))
                .filter(years -> !years.isNaN())
                .distinct()
                .toList();
        return found.size() == 1 ? found.get(0) : Double.NaN;
    }

    /** How many of the unit that a heading names, as in "Term (months)", make a year; NaN if it names none. */
    static double unitIn(String heading) {
        return Words.of(heading).stream()
                .filter(word -> word.length() > 1 || heading.contains("(" + word + ")"))
                .mapToDouble(word -> perYear(Words.fold(word)))
                .filter(units -> !Double.isNaN(units))
                .findFirst()
                .orElse(Double.NaN);
    }

    private static double years(String count, String unit) {
        return Double.parseDouble(count.replace(',', '.')) / perYear(unit);
    }

    private static double perYear(String unit) {
        return UNITS_IN_A_YEAR.entrySet().stream()
                .filter(entry -> entry.getKey().matcher(unit).matches())
                .mapToDouble(Map.Entry::getValue)
                .findFirst()
                .orElse(Double.NaN);
    }
}
