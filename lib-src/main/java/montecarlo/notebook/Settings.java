package montecarlo.notebook;

/** Reads the book's environment variables. */
final class Settings {
    static final String SEED = "WORKBOOK_SEED";
    static final String SCALE = "WORKBOOK_SCALE";

    /** Below this some of the book's checks have too few samples to tell right from wrong. */
    private static final double SMALLEST_SCALE = 0.1;

    private Settings() {}

    static long seed(String text) {
        try {
            return text == null || text.isBlank() ? 1 : Long.parseLong(text.strip());
        } catch (NumberFormatException e) {
            throw refusal(SEED, "a whole number of at most 18 digits", text);
        }
    }

    static double scale(String text) {
        double scale;
        try {
            scale = text == null || text.isBlank() ? 1 : Double.parseDouble(text);
        } catch (NumberFormatException e) {
            scale = Double.NaN;
        }
        if (!(scale >= SMALLEST_SCALE && Double.isFinite(scale))) {
            throw refusal(SCALE, "a number no less than " + SMALLEST_SCALE, text);
        }
        return scale;
    }

    /** An Error, because Java would wrap an exception from Book's initialiser in one with no message. */
    private static Error refusal(String name, String rule, String text) {
        return new ExceptionInInitializerError(
                "the environment variable " + name + " must be " + rule + ", but was \"" + text + "\"");
    }
}
