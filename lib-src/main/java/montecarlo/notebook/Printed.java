package montecarlo.notebook;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import montecarlo.internal.Require;

/** A number as it stands on a page, whose last digit says how exact it is. */
record Printed(BigDecimal number) {
    /** Lets a tie, which a double seldom holds exactly, round either way. */
    private static final BigDecimal HALF = new BigDecimal("0.500000001");

    /** Reads forms such as 24.51, −5, 172,860 and 4.9e-198. */
    static Printed of(String text) {
        String plain = Require.present("the printed value", text).strip().replace('−', '-');
        try {
            return new Printed(new BigDecimal(plain.replaceAll("(?<=\\d),(?=\\d{3}(?!\\d))", "")));
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "the printed value must be a number such as 24.51 or 4.9e-198, but was \"" + text + "\"");
        }
    }

    /** Reads numbers parted by blanks, each of which may follow a comma or a semicolon. */
    static List<Printed> all(String text) {
        return Arrays.stream(Require.present("the printed values", text).strip().split("[,;]?\\s+"))
                .map(Printed::of)
                .toList();
    }

    double value() {
        return number.doubleValue();
    }

    /** Half a unit of the last digit. */
    double rounding() {
        return number.ulp().doubleValue() / 2;
    }

    boolean matches(Number computed) {
        if (!Double.isFinite(computed.doubleValue())) {
            return false;
        }
        return exactly(computed).subtract(number).abs().compareTo(number.ulp().multiply(HALF)) <= 0;
    }

    /** The computed value with some more decimals than this number has. */
    String show(Number computed, int moreDecimals) {
        double x = computed.doubleValue();
        if (Cells.isWhole(computed) || !Double.isFinite(x)) {
            return computed.toString();
        }
        if (x != 0 && (Math.abs(x) < 1e-4 || Math.abs(x) >= 1e15)) {
            return Cells.number(x, Math.min(17, number.precision() + moreDecimals));
        }
        int decimals = Math.max(0, Math.min(20, number.scale() + (x == Math.rint(x) ? 0 : moreDecimals)));
        return exactly(computed).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }

    private static BigDecimal exactly(Number x) {
        return Cells.isWhole(x) ? new BigDecimal(x.toString()) : new BigDecimal(x.doubleValue());
    }
}
