package montecarlo.internal;

import java.util.Locale;

/** Argument checks whose messages name the argument and the value given. */
public final class Require {
    private static final double AVAILABLE_BYTES =
            Math.min(Runtime.getRuntime().maxMemory() / 2.0, 8.0 * (Integer.MAX_VALUE - 8));
    private static final double MEGABYTE = 1 << 20;

    private Require() {}

    /** Throws with a {@link String#format} message unless the condition holds. */
    public static void that(boolean condition, String format, Object... values) {
        if (!condition) {
            throw new IllegalArgumentException(String.format(Locale.ROOT, format, values));
        }
    }

    /** The value, if it is not null. */
    public static <T> T present(String name, T value) {
        if (value == null) {
            throw refusal(name, "given", null);
        }
        return value;
    }

    /** The value, if it is neither NaN nor infinite. */
    public static double finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw refusal(name, "a finite number", value);
        }
        return value;
    }

    /** A copy of the values, if there are some and all are finite. */
    public static double[] finite(String name, double[] values) {
        that(present(name, values).length > 0, "%s must not be empty", name);
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw refusal(name + "[" + i + "]", "a finite number", values[i]);
            }
        }
        return values.clone();
    }

    /** The value, if it is finite and above zero. */
    public static double positive(String name, double value) {
        if (!(finite(name, value) > 0)) {
            throw refusal(name, "positive", value);
        }
        return value;
    }

    /** The value, if it is finite and not below zero. */
    public static double nonNegative(String name, double value) {
        if (finite(name, value) < 0) {
            throw refusal(name, "zero or positive", value);
        }
        return value;
    }

    /** The value, if it lies in the closed interval. */
    public static double between(String name, double value, double low, double high) {
        if (!(value >= low && value <= high)) {
            throw refusal(name, "between " + low + " and " + high, value);
        }
        return value;
    }

    /** The whole number, if it lies in the closed interval. */
    public static int between(String name, int value, int low, int high) {
        if (value < low || value > high) {
            throw refusal(name, "between " + low + " and " + high, value);
        }
        return value;
    }

    /** The count, if it is no less than the minimum. */
    public static long atLeast(String name, long value, long minimum) {
        if (value < minimum) {
            throw refusal(name, "at least " + minimum, value);
        }
        return value;
    }

    /** The count, if it is no less than the minimum. */
    public static int atLeast(String name, int value, int minimum) {
        return (int) atLeast(name, (long) value, minimum);
    }

    /** Refuses, before anything is allocated, to hold more doubles than fit in half the heap. */
    public static void fitsInMemory(String what, double doubles) {
        that(
                8 * doubles <= AVAILABLE_BYTES,
                "%s would need %,.0f MB of memory, and the limit is %,.0f MB: ask for less",
                what,
                8 * doubles / MEGABYTE,
                AVAILABLE_BYTES / MEGABYTE);
    }

    private static IllegalArgumentException refusal(String name, String rule, Object value) {
        return new IllegalArgumentException(name + " must be " + rule + ", but was " + value);
    }
}
