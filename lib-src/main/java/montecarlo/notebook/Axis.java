package montecarlo.notebook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * One axis with its range settled. XChart places the ticks, but only well for numbers of modest size, so it is given
 * them in a convenient unit (or their exponents, over many decades) and {@link #tickLabel} translates back.
 */
record Axis(boolean logarithmic, double min, double max) {
    private static final double MOST_DECADES_WITH_MINOR_TICKS = 5;
    private static final double NARROWEST_RELATIVE_RANGE = 1e-8;
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    /** XChart cannot measure an empty label. */
    private static final String NO_LABEL = " ";

    /** The axis that holds all the values that can be drawn on it. */
    static Axis around(DoubleStream values, boolean logarithmic) {
        DoubleSummaryStatistics range = values.filter(v -> Double.isFinite(v) && (!logarithmic || v > 0))
                .summaryStatistics();
        if (range.getCount() == 0) {
            return new Axis(logarithmic, logarithmic ? 0.1 : 0, 1);
        }
        double min = range.getMin();
        double max = range.getMax();
        if (max - min > NARROWEST_RELATIVE_RANGE * Math.abs(max)) {
            return new Axis(logarithmic, min, max);
        }
        double room = max == 0 ? 1 : Math.abs(max) * (max == min ? 0.5 : NARROWEST_RELATIVE_RANGE);
        return new Axis(logarithmic, min - room, max + room);
    }

    /** From 0 at the minimum to 1 at the maximum. On a logarithmic axis, zero and less are infinitely far down. */
    double position(double value) {
        return logarithmic
                ? (Math.log10(Math.max(value, 0)) - Math.log10(min)) / decades()
                : (value / 2 - min / 2) / (max / 2 - min / 2);
    }

    boolean hasMinorTicks() {
        return logarithmic && decades() >= 0.7 && !hasExponentTicks();
    }

    /** The number that XChart is given for a value. */
    double coordinate(double value) {
        return hasExponentTicks() ? Math.log10(value) : value / unit();
    }

    /** The pixels between ticks to ask XChart for. */
    int tickSpacing(double pixels, int usual) {
        return hasExponentTicks() ? (int) Math.max(0.7 * usual, pixels / decades()) : usual;
    }

    String tickLabel(double coordinate, double pixels) {
        if (hasExponentTicks()) {
            long exponent = Math.round(coordinate);
            return Math.abs(coordinate - exponent) < 1e-6 ? power(exponent) : blank(coordinate);
        }
        BigDecimal value =
                new BigDecimal(coordinate * unit()).round(new MathContext(12)).stripTrailingZeros();
        if (hasMinorTicks()) {
            int digit = value.unscaledValue().intValue();
            boolean roomy = decades() < 2.5 && pixels / decades() > 110 || decades() < 1.5;
            if (digit != 1 && !(roomy && (digit == 2 || digit == 5))) {
                return NO_LABEL;
            }
        }
        boolean plain = logarithmic ? min > 5e-5 && max < 1e6 : max - min > 5e-4 && Math.max(max, -min) < 1e7;
        if (plain || value.signum() == 0 || (value.precision() > 4 && Math.abs(value.doubleValue()) > 1e-3)) {
            String label = Cells.number(value.doubleValue(), 12).replace('-', '−');
            return max < 10_000 ? label : label.replaceFirst("^(−?\\d)(\\d{3})$", "$1,$2");
        }
        int exponent = value.precision() - value.scale() - 1;
        String mantissa = value.movePointLeft(exponent).toPlainString().replace('-', '−');
        return (logarithmic && mantissa.equals("1") ? "" : mantissa + "×") + power(exponent);
    }

    /** XChart draws no ticks at all if the two ends of the axis have the same label. */
    private String blank(double coordinate) {
        return coordinate < coordinate(max) ? NO_LABEL : NO_LABEL + NO_LABEL;
    }

    private boolean hasExponentTicks() {
        return logarithmic && decades() > MOST_DECADES_WITH_MINOR_TICKS;
    }

    private double decades() {
        return Math.log10(max) - Math.log10(min);
    }

    private double unit() {
        return Math.pow(10, Math.floor(Math.log10(max / 2 - min / 2)));
    }

    private static String power(long exponent) {
        StringBuilder text = new StringBuilder(exponent < 0 ? "10⁻" : "10");
        Long.toString(Math.abs(exponent)).chars().forEach(digit -> text.append(SUPERSCRIPTS.charAt(digit - '0')));
        return text.toString();
    }

    /** How many of the values, NaN aside, have no place on the axis. */
    long undrawable(double[] values) {
        return Arrays.stream(values)
                .filter(v -> Double.isInfinite(v) || (logarithmic && v <= 0))
                .count();
    }
}
