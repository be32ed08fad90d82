import java.util.Locale;

/** Prints Markdown tables, and counts the rows that failed. */
final class Report {
    private int passed;
    private int failed;

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    void table(String... headings) {
        System.out.println("\n| " + String.join(" | ", headings) + " |\n" + "|---".repeat(headings.length) + "|");
    }

    void row(boolean holds, String... cells) {
        System.out.println("| " + String.join(" | ", cells) + (holds ? "" : " FAILED") + " |");
        passed += holds ? 1 : 0;
        failed += holds ? 0 : 1;
    }

    /** The exit status. */
    int close() {
        System.out.println("\nvalidation: " + passed + " passed, " + failed + " failed");
        return failed == 0 ? 0 : 1;
    }
}
