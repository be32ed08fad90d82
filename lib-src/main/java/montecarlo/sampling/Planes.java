package montecarlo.sampling;

import java.util.Arrays;
import java.util.Locale;

/** A family of equally spaced hyperplanes h·u = constant + integer: the result of {@link Lcg#spectralTest}. */
public final class Planes {
    private final long[] normal;
    private final long count;

    Planes(long[] normal, long count) {
        this.normal = normal.clone();
        this.count = count;
    }

    /** The integer vector h at right angles to the planes; its first non-zero entry is positive. */
    public long[] normal() {
        return normal.clone();
    }

    /** How many of the planes pass through the inside of the unit cube. */
    public long count() {
        return count;
    }

    /** The distance 1/|h| between neighbouring planes: the width of the slabs that hold no point. */
    public double spacing() {
        return 1
                / Math.sqrt(
                        Arrays.stream(normal).mapToDouble(h -> (double) h * h).sum());
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, "%,d planes, %.3g apart, with normal %s", count, spacing(), Arrays.toString(normal));
    }
}
