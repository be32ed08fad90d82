package montecarlo.internal;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static montecarlo.internal.SimdKernels.DOUBLES;
import static montecarlo.internal.SimdKernels.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** The exponential and the logarithm along rows. One of the {@link SimdKernels}. */
final class SimdElementary {
    /** The sign and the exponent of a double. */
    private static final long EXPONENT = -1L << 52;

    private SimdElementary() {}

    /** In two passes, because one long chain of dependent operations keeps the processor waiting. */
    static void exp(double[] in, double[] out, int count) {
        int end = Apart.count(() -> reduceWhileInRange(in, out, DOUBLES.loopBound(count)));
        Apart.run(() -> expOfReduced(in, out, end));
        for (int i = end; i < count; i++) {
            out[i] = ExpSeries.exp(in[i]);
        }
    }

    private static int reduceWhileInRange(double[] in, double[] out, int end) {
        int i = 0;
        for (; i < end; i += WIDTH) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, in, i);
            if (!x.abs().lt(ExpSeries.RANGE).allTrue()) {
                break;
            }
            DoubleVector k = x.mul(ExpSeries.LOG2_E).add(ExpSeries.ROUNDER).sub(ExpSeries.ROUNDER);
            x.sub(k.mul(ExpSeries.LN2_HIGH)).sub(k.mul(ExpSeries.LN2_LOW)).intoArray(out, i);
        }
        return i;
    }

    private static void expOfReduced(double[] in, double[] out, int end) {
        DoubleVector two = DoubleVector.broadcast(DOUBLES, 2.0);
        for (int i = 0; i < end; i += WIDTH) {
            DoubleVector r = DoubleVector.fromArray(DOUBLES, out, i);
            DoubleVector z = r.mul(r);
            DoubleVector w = z.mul(z);
            DoubleVector high = z.mul(ExpSeries.C2)
                    .add(ExpSeries.C1)
                    .add(w.mul(z.mul(ExpSeries.C4).add(ExpSeries.C3)));
            DoubleVector c = r.sub(z.mul(ExpSeries.C0)).sub(w.mul(high));
            DoubleVector rounded =
                    DoubleVector.fromArray(DOUBLES, in, i).mul(ExpSeries.LOG2_E).add(ExpSeries.ROUNDER);
            r.mul(c)
                    .div(two.sub(c))
                    .add(r)
                    .add(1.0)
                    .reinterpretAsLongs()
                    .add(rounded.reinterpretAsLongs().lanewise(LSHL, 52))
                    .reinterpretAsDoubles()
                    .intoArray(out, i);
        }
    }

    /** In short passes, as {@link #exp} is. */
    static void log(double[] in, double[] out, int count) {
        int end = Apart.count(() -> quotientsWhileNormal(in, out, DOUBLES.loopBound(count)));
        Apart.run(() -> series(in, out, end));
        Apart.run(() -> logFromSeries(in, out, end));
        for (int i = end; i < count; i++) {
            out[i] = LogSeries.log(in[i]);
        }
    }

    /** Sets out to the s of {@link LogSeries}. */
    private static int quotientsWhileNormal(double[] in, double[] out, int end) {
        int i = 0;
        for (; i < end; i += WIDTH) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, in, i);
            if (!x.compare(GE, Double.MIN_NORMAL)
                    .and(x.compare(LE, Double.MAX_VALUE))
                    .allTrue()) {
                break;
            }
            LongVector bits = x.reinterpretAsLongs();
            DoubleVector f = bits.sub(bits.sub(LogSeries.ROOT_HALF_BITS).and(EXPONENT))
                    .reinterpretAsDoubles()
                    .sub(1.0);
            f.div(f.add(2.0)).intoArray(out, i);
        }
        return i;
    }

    /** Replaces s by s(f²/2 + series). */
    private static void series(double[] in, double[] out, int end) {
        for (int i = 0; i < end; i += WIDTH) {
            LongVector bits = DoubleVector.fromArray(DOUBLES, in, i).reinterpretAsLongs();
            DoubleVector f = bits.sub(bits.sub(LogSeries.ROOT_HALF_BITS).and(EXPONENT))
                    .reinterpretAsDoubles()
                    .sub(1.0);
            DoubleVector s = DoubleVector.fromArray(DOUBLES, out, i);
            DoubleVector z = s.mul(s);
            DoubleVector w = z.mul(z);
            DoubleVector odd = w.mul(2.0 / 19)
                    .add(2.0 / 15)
                    .mul(w)
                    .add(2.0 / 11)
                    .mul(w)
                    .add(2.0 / 7)
                    .mul(w)
                    .add(2.0 / 3);
            DoubleVector even = w.mul(2.0 / 21)
                    .add(2.0 / 17)
                    .mul(w)
                    .add(2.0 / 13)
                    .mul(w)
                    .add(2.0 / 9)
                    .mul(w)
                    .add(2.0 / 5);
            s.mul(f.mul(0.5).mul(f).add(z.mul(odd).add(w.mul(even)))).intoArray(out, i);
        }
    }

    private static void logFromSeries(double[] in, double[] out, int end) {
        for (int i = 0; i < end; i += WIDTH) {
            LongVector bits = DoubleVector.fromArray(DOUBLES, in, i).reinterpretAsLongs();
            LongVector power = bits.sub(LogSeries.ROOT_HALF_BITS).and(EXPONENT);
            DoubleVector f = bits.sub(power).reinterpretAsDoubles().sub(1.0);
            // k + 2048, in the low bits of 2⁵², since few processors convert a vector of longs.
            DoubleVector k = power.add(Long.MIN_VALUE)
                    .lanewise(LSHR, 52)
                    .or(0x433L << 52)
                    .reinterpretAsDoubles()
                    .sub(0x1p52 + 2048);
            DoubleVector small = DoubleVector.fromArray(DOUBLES, out, i).add(k.mul(ExpSeries.LN2_LOW));
            k.mul(ExpSeries.LN2_HIGH).add(f.sub(f.mul(0.5).mul(f).sub(small))).intoArray(out, i);
        }
    }
}
