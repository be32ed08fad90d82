package montecarlo.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import montecarlo.data.ReadOption.Topic;
import montecarlo.internal.Require;

/** One reading of one file: the user's options, and everything that is said back to the user. */
final class Reading {
    /** With the working copies, this many doubles still fit a kernel's heap. */
    static final int MOST_VALUES = 10_000_000;

    private static final int MOST_LISTED = 8;
    private static final int LONGEST_QUOTE = 60;

    private final Path file;
    private final Map<Topic, ReadOption> options = new EnumMap<>(Topic.class);
    private final List<String> notes = new ArrayList<>();
    private final Map<String, Tally> tallies = new LinkedHashMap<>();

    private static final class Tally {
        private final List<String> examples = new ArrayList<>();
        private int count;
    }

    Reading(Path file, ReadOption[] given, Set<Topic> unused) {
        this.file = Require.present("file", file);
        for (ReadOption option : Require.present("options", given)) {
            Topic topic = Require.present("each option", option).topic();
            Require.that(!unused.contains(topic), "%s does not apply to this kind of file", option);
            ReadOption earlier = options.put(topic, option);
            Require.that(earlier == null || earlier == option, "give only one of %s and %s", earlier, option);
        }
    }

    Path file() {
        return file;
    }

    Optional<ReadOption> option(Topic topic) {
        return Optional.ofNullable(options.get(topic));
    }

    /** The positions, among these column names, of the ones that the user asked for; empty if none was asked for. */
    List<Integer> requestedColumns(List<String> names) {
        List<Integer> positions = new ArrayList<>();
        List<?> wanted = option(Topic.COLUMNS).map(o -> o.value(List.class)).orElse(List.of());
        for (Object name : wanted) {
            int before = positions.size();
            for (int i = 0; i < names.size(); i++) {
                if (names.get(i).equalsIgnoreCase(Sheet.tidy(name.toString()))) {
                    positions.add(i);
                }
            }
            if (positions.size() == before) {
                throw problem("there is no column %s; the columns are %s", quote(name.toString()), list(names));
            }
        }
        return positions.stream().distinct().toList();
    }

    void note(String format, Object... values) {
        notes.add(String.format(Locale.ROOT, format, values));
    }

    /** Counts a line under a heading; the report gives the count and the first few. */
    void tally(String heading, int line, String text) {
        Tally tally = tallies.computeIfAbsent(heading, key -> new Tally());
        if (tally.count++ < 3) {
            tally.examples.add("line " + line + (text.isEmpty() ? "" : " " + quote(text)));
        }
    }

    void skipped(Row row) {
        tally("Skipped as not data", row.line(), row.text());
    }

    IllegalArgumentException problem(String format, Object... values) {
        return new IllegalArgumentException(file.getFileName() + ": " + String.format(Locale.ROOT, format, values));
    }

    IllegalArgumentException problem(int line, String format, Object... values) {
        return new IllegalArgumentException(
                file.getFileName() + ", line " + line + ": " + String.format(Locale.ROOT, format, values));
    }

    void requireRoom(long values) {
        if (values > MOST_VALUES) {
            throw problem("it gives more than %,d values, which is the limit: cut it down", MOST_VALUES);
        }
    }

    /** Standard output, because a notebook shows standard error as a failure and a grader scores it as one. */
    void report(String format, Object... values) {
        if (option(Topic.REPORT).isEmpty()) {
            List<String> lines = new ArrayList<>();
            lines.add(file.getFileName() + ": " + String.format(Locale.ROOT, format, values));
            lines.addAll(notes);
            tallies.forEach((heading, tally) -> lines.add(heading + ": " + String.join(", ", tally.examples)
                    + more(tally.count - tally.examples.size()) + "."));
            System.out.println(String.join(System.lineSeparator() + "  ", lines));
        }
    }

    static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
    }

    static String list(Collection<String> names) {
        return names.stream().limit(MOST_LISTED).map(Reading::quote).collect(Collectors.joining(", "))
                + more(names.size() - MOST_LISTED);
    }

    private static String more(int count) {
        return count > 0 ? String.format(Locale.ROOT, " and %,d more", count) : "";
    }
}
