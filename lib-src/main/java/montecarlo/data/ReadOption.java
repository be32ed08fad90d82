package montecarlo.data;

import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import montecarlo.internal.Require;

/** Settles something that a file leaves open. A reader that needs an option names it in its message. */
public final class ReadOption {
    /** 01/02/2024 is 1 February. */
    public static final ReadOption DAY_FIRST = new ReadOption(Topic.DATE_ORDER, "DAY_FIRST", null);
    /** 01/02/2024 is 2 January. */
    public static final ReadOption MONTH_FIRST = new ReadOption(Topic.DATE_ORDER, "MONTH_FIRST", null);
    /** 24/01/02 is 2 January 2024. */
    public static final ReadOption YEAR_FIRST = new ReadOption(Topic.DATE_ORDER, "YEAR_FIRST", null);
    /** 1.234 is a little over one, and 1,234 is over a thousand. */
    public static final ReadOption DECIMAL_POINT = new ReadOption(Topic.DECIMAL_MARK, "DECIMAL_POINT", '.');
    /** 1,234 is a little over one, and 1.234 is over a thousand. */
    public static final ReadOption DECIMAL_COMMA = new ReadOption(Topic.DECIMAL_MARK, "DECIMAL_COMMA", ',');
    /** A yield of 0.05 is five per cent. */
    public static final ReadOption FRACTION = new ReadOption(Topic.RATE_UNIT, "FRACTION", 1.0);
    /** A yield of 5 is five per cent. */
    public static final ReadOption PERCENT = new ReadOption(Topic.RATE_UNIT, "PERCENT", 100.0);
    /** A yield of 500 is five per cent. */
    public static final ReadOption BASIS_POINTS = new ReadOption(Topic.RATE_UNIT, "BASIS_POINTS", 10_000.0);
    /** A maturity without a unit is in years. */
    public static final ReadOption YEARS = new ReadOption(Topic.TIME_UNIT, "YEARS", 1.0);
    /** A maturity without a unit is in months. */
    public static final ReadOption MONTHS = new ReadOption(Topic.TIME_UNIT, "MONTHS", 12.0);
    /** A maturity without a unit is in days, 365 to the year. */
    public static final ReadOption DAYS = new ReadOption(Topic.TIME_UNIT, "DAYS", 365.0);
    /** Do not print what was chosen or skipped. */
    public static final ReadOption QUIET = new ReadOption(Topic.REPORT, "QUIET", null);

    /** What an option decides; a reader takes at most one option on each. */
    enum Topic {
        DATE_ORDER,
        DECIMAL_MARK,
        RATE_UNIT,
        TIME_UNIT,
        REPORT,
        ENCODING,
        COLUMNS,
        DATE
    }

    private final Topic topic;
    private final String name;
    private final Object value;

    private ReadOption(Topic topic, String name, Object value) {
        this.topic = topic;
        this.name = name;
        this.value = value;
    }

    /** The file's encoding, such as "windows-1250" or "Shift_JIS". A byte-order mark in the file overrules it. */
    public static ReadOption encoding(String name) {
        Require.that(
                Require.present("name", name).matches("\\w[\\w.:+-]*") && Charset.isSupported(name),
                "name must be an encoding such as windows-1250, but was \"%s\"",
                name);
        return new ReadOption(Topic.ENCODING, "encoding(\"" + name + "\")", Charset.forName(name));
    }

    /** Reads only these columns, named as in the header in any letter case, or "column 2" where there is none. */
    public static ReadOption columns(String... names) {
        Require.that(Require.present("names", names).length > 0, "names must not be empty");
        for (String name : names) {
            Require.present("each name", name);
        }
        return new ReadOption(Topic.COLUMNS, "columns(\"" + String.join("\", \"", names) + "\")", List.of(names));
    }

    /** From a history of yield curves, takes the last one on or before this date. */
    public static ReadOption on(LocalDate date) {
        return new ReadOption(Topic.DATE, "on(" + Require.present("date", date) + ")", date);
    }

    Topic topic() {
        return topic;
    }

    <T> T value(Class<T> type) {
        return type.cast(value);
    }

    @Override
    public String toString() {
        return "ReadOption." + name;
    }
}
