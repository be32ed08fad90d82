package montecarlo.internal;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Each vector loop is a small method of its own that calls no scalar code: otherwise
 * the compiler runs out of room to inline, and boxes every vector. On Java 17 it often does that too once it has met a
 * third type of vector, so there are only longs and doubles here.
 */
final class SimdKernels implements Kernels {
    private static final VectorSpecies<Long> LONGS =
            LongVector.SPECIES_PREFERRED.length() > LANES ? LongVector.SPECIES_512 : LongVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = LONGS.withLanes(double.class);
    private static final int WIDTH = LONGS.length();

    /** A word cannot be read quickly until the vector that holds it has reached the cache. */
    private static final int LAG = 8 * LANES;

    /** The sign and the exponent of a double. */
    private static final long EXPONENT = -1L << 52;

    @Override
    public void randomBits(long[] state, long[] bits) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            advanceLanes(state, bits, lane, BLOCK);
        }
    }

    private static void advanceLanes(long[] state, long[] bits, int lane, int end) {
        LongVector a = LongVector.fromArray(LONGS, state, lane);
        LongVector b = LongVector.fromArray(LONGS, state, LANES + lane);
        LongVector c = LongVector.fromArray(LONGS, state, 2 * LANES + lane);
        LongVector d = LongVector.fromArray(LONGS, state, 3 * LANES + lane);
        for (int i = lane; i < end; i += LANES) {
            LongVector sum = a.add(d);
            sum.lanewise(LSHL, 23).or(sum.lanewise(LSHR, 41)).add(a).intoArray(bits, i);
            LongVector ca = c.lanewise(XOR, a);
            LongVector db = d.lanewise(XOR, b);
            c = ca.lanewise(XOR, b.lanewise(LSHL, 17));
            b = b.lanewise(XOR, ca);
            a = a.lanewise(XOR, db);
            d = db.lanewise(LSHL, 45).or(db.lanewise(LSHR, 19));
        }
        a.intoArray(state, lane);
        b.intoArray(state, LANES + lane);
        c.intoArray(state, 2 * LANES + lane);
        d.intoArray(state, 3 * LANES + lane);
    }

    @Override
    public void normals(long[] state, long[] bits, double[] out, Xoshiro spare, long[] scratch) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            advanceLanes(state, bits, lane, LAG);
            advanceAndLookUp(state, bits, lane, scratch);
        }
        for (int i = BLOCK - LAG; i < BLOCK; i++) {
            scratch[i] = Ziggurat.widthBits(bits[i]);
        }
        int doubtful = candidates(bits, scratch, out);
        for (int j = 0; j < doubtful; j++) {
            for (int i = (int) scratch[j]; i < scratch[j] + WIDTH; i++) {
                if (!Ziggurat.inCore(bits[i])) {
                    out[i] = Ziggurat.normal(bits[i], spare);
                }
            }
        }
    }

    /**
     * Each step of the generator waits for the one before, and meanwhile the processor can look up the widths of earlier
     * words. Plain loads are quicker than a gather instruction on most processors.
     */
    private static void advanceAndLookUp(long[] state, long[] bits, int lane, long[] widths) {
        LongVector a = LongVector.fromArray(LONGS, state, lane);
        LongVector b = LongVector.fromArray(LONGS, state, LANES + lane);
        LongVector c = LongVector.fromArray(LONGS, state, 2 * LANES + lane);
        LongVector d = LongVector.fromArray(LONGS, state, 3 * LANES + lane);
        for (int i = lane; i < BLOCK - LAG; i += LANES) {
            LongVector sum = a.add(d);
            sum.lanewise(LSHL, 23).or(sum.lanewise(LSHR, 41)).add(a).intoArray(bits, i + LAG);
            LongVector ca = c.lanewise(XOR, a);
            LongVector db = d.lanewise(XOR, b);
            c = ca.lanewise(XOR, b.lanewise(LSHL, 17));
            b = b.lanewise(XOR, ca);
            a = a.lanewise(XOR, db);
            d = db.lanewise(LSHL, 45).or(db.lanewise(LSHR, 19));
            for (int k = 0; k < WIDTH; k++) {
                widths[i + k] = Ziggurat.widthBits(bits[i + k]);
            }
        }
        a.intoArray(state, lane);
        b.intoArray(state, LANES + lane);
        c.intoArray(state, 2 * LANES + lane);
        d.intoArray(state, 3 * LANES + lane);
    }

    /** Also lists, over the widths that it has used, the vectors in which a candidate is outside its layer's core. */
    private static int candidates(long[] bits, long[] widths, double[] out) {
        int found = 0;
        for (int i = 0; i < BLOCK; i += WIDTH) {
            LongVector word = LongVector.fromArray(LONGS, bits, i);
            LongVector width = LongVector.fromArray(LONGS, widths, i);
            word.lanewise(LSHR, 12)
                    .or(ONE_BITS)
                    .reinterpretAsDoubles()
                    .sub(1.0)
                    .mul(width.reinterpretAsDoubles())
                    .reinterpretAsLongs()
                    .lanewise(XOR, word.lanewise(LSHL, Ziggurat.SIGN_SHIFT).and(Long.MIN_VALUE))
                    .reinterpretAsDoubles()
                    .intoArray(out, i);
            if (!word.lanewise(LSHR, Ziggurat.POSITION_SHIFT)
                    .lt(width.and(Ziggurat.CORE_MASK))
                    .allTrue()) {
                widths[found++] = i;
            }
        }
        return found;
    }

    @Override
    public void uniforms(long[] bits, double[] out) {
        for (int i = 0; i < BLOCK; i += WIDTH) {
            LongVector word = LongVector.fromArray(LONGS, bits, i);
            word.lanewise(LSHR, 12)
                    .or(ONE_BITS)
                    .reinterpretAsDoubles()
                    .sub(ALMOST_ONE)
                    .intoArray(out, i);
        }
    }

    /** Scrambled points go a vector at a time, from a multiple of its width. Their digits wait in their own places. */
    @Override
    public void sobol(SobolAxis axis, long origin, double[] out, int from, int to) {
        int start = from + (int) (-(origin + from) & (WIDTH - 1));
        int end = start + (to - start & -WIDTH);
        if (axis.keys() == null || end <= start) {
            axis.fill(origin, out, from, to);
            return;
        }
        long[] first = new long[WIDTH];
        first[0] = axis.digits(origin + start);
        for (int i = 1; i < WIDTH; i++) {
            first[i] = first[i - 1] ^ axis.stepTo(i);
        }
        scramble(axis, first, origin, out, start, end);
        swapBits(1, 0x55555555, 2, 0x33333333, out, start, end);
        swapBits(4, 0x0f0f0f0f, 8, 0x00ff00ff, out, start, end);
        swapHalvesIntoFractions(axis.shift(), out, start, end);
        axis.fill(origin, out, from, start);
        axis.fill(origin, out, end, to);
    }

    /** Only the low half of each long counts. */
    private static void scramble(SobolAxis axis, long[] first, long origin, double[] out, int start, int end) {
        LongVector digits = LongVector.fromArray(LONGS, first, 0);
        int withinVector = axis.stepTo(WIDTH / 2);
        for (int i = start; i < end; i += WIDTH) {
            LongVector x = digits.add(axis.offset(0));
            x = x.mul(axis.oddFactor(0))
                    .lanewise(XOR, x.mul(axis.oddFactor(0) * SobolAxis.STIR))
                    .add(axis.offset(1));
            x = x.mul(axis.oddFactor(1))
                    .lanewise(XOR, x.mul(axis.oddFactor(1) * SobolAxis.STIR))
                    .add(axis.offset(2));
            x.mul(axis.oddFactor(2))
                    .lanewise(XOR, x.mul(axis.oddFactor(2) * SobolAxis.STIR))
                    .reinterpretAsDoubles()
                    .intoArray(out, i);
            digits = digits.lanewise(XOR, withinVector ^ axis.stepTo(origin + i + WIDTH));
        }
    }

    /** Two of the five steps that reverse 32 bits. */
    private static void swapBits(int near, long nearMask, int far, long farMask, double[] out, int start, int end) {
        for (int i = start; i < end; i += WIDTH) {
            LongVector x = DoubleVector.fromArray(DOUBLES, out, i).reinterpretAsLongs();
            x = x.and(nearMask).lanewise(LSHL, near).or(x.lanewise(LSHR, near).and(nearMask));
            x.and(farMask)
                    .lanewise(LSHL, far)
                    .or(x.lanewise(LSHR, far).and(farMask))
                    .reinterpretAsDoubles()
                    .intoArray(out, i);
        }
    }

    private static void swapHalvesIntoFractions(long shift, double[] out, int start, int end) {
        for (int i = start; i < end; i += WIDTH) {
            LongVector x = DoubleVector.fromArray(DOUBLES, out, i).reinterpretAsLongs();
            x.and(0xffff)
                    .lanewise(LSHL, 36)
                    .or(x.and(0xffff0000L).lanewise(LSHL, 4))
                    .lanewise(XOR, shift)
                    .reinterpretAsDoubles()
                    .sub(ALMOST_ONE)
                    .intoArray(out, i);
        }
    }

    /** In two passes, because one long chain of dependent operations keeps the processor waiting. */
    @Override
    public void exp(double[] in, double[] out, int count) {
        int end = reduceWhileInRange(in, out, DOUBLES.loopBound(count));
        expOfReduced(in, out, end);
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
    @Override
    public void log(double[] in, double[] out, int count) {
        int end = quotientsWhileNormal(in, out, DOUBLES.loopBound(count));
        series(in, out, end);
        logFromSeries(in, out, end);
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

    /** Each lane notes its finds as the bits of a word, so that the work of listing them goes by their number. */
    @Override
    public int listNotPositive(double[] x, int count, int[] places) {
        int end = count & -LANES;
        long[] words = new long[LANES];
        int found = 0;
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            noteNotPositive(x, end, lane, words);
        }
        for (int lane = 0; lane < LANES; lane++) {
            for (long word = words[lane]; word != 0; word &= word - 1) {
                places[found++] = LANES * Long.numberOfTrailingZeros(word) + lane;
            }
        }
        return ScalarKernels.listNotPositive(x, end, count, places, found);
    }

    private static void noteNotPositive(double[] x, int end, int lane, long[] words) {
        LongVector word = LongVector.zero(LONGS);
        LongVector bit = LongVector.broadcast(LONGS, 1);
        for (int i = lane; i < end; i += LANES) {
            VectorMask<Double> positive = DoubleVector.fromArray(DOUBLES, x, i).compare(GT, 0.0);
            word = word.or(bit.reinterpretAsDoubles().blend(0.0, positive).reinterpretAsLongs());
            bit = bit.add(bit);
        }
        word.intoArray(words, lane);
    }

    @Override
    public double dot(double[] x, double[] y, int count) {
        double[] sums = new double[LANES];
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            sumProducts(x, y, count & -LANES, lane, sums);
        }
        return ScalarKernels.finishDot(x, y, count & -LANES, count, sums);
    }

    private static void sumProducts(double[] x, double[] y, int end, int lane, double[] sums) {
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        for (int i = lane; i < end; i += LANES) {
            sum = sum.add(DoubleVector.fromArray(DOUBLES, x, i).mul(DoubleVector.fromArray(DOUBLES, y, i)));
        }
        sum.intoArray(sums, lane);
    }

    /** Four rows into two sums at a time, with the weights in registers. */
    @Override
    public void transform(double[][] weights, double[][] rows, double[][] out, int count) {
        int tiled = count % WIDTH == 0 ? weights.length & -2 : 0;
        for (int i = 0; i < weights.length; i++) {
            int first = i < tiled ? rows.length % 4 : rows.length;
            Rows.weightedSum(Arrays.copyOf(weights[i], first), rows, 0, out[i], count);
            for (int j = first; i % 2 == 1 && j < rows.length; j += 4) {
                addTile(weights[i - 1], weights[i], rows, j, out[i - 1], out[i], count);
            }
        }
    }

    private static void addTile(double[] s, double[] t, double[][] rows, int j, double[] u, double[] v, int count) {
        // As far as the compiler knows, the loop might change the weights in their arrays.
        double s0 = s[j];
        double s1 = s[j + 1];
        double s2 = s[j + 2];
        double s3 = s[j + 3];
        double t0 = t[j];
        double t1 = t[j + 1];
        double t2 = t[j + 2];
        double t3 = t[j + 3];
        for (int p = 0; p < count; p += WIDTH) {
            DoubleVector w = DoubleVector.fromArray(DOUBLES, rows[j], p);
            DoubleVector x = DoubleVector.fromArray(DOUBLES, rows[j + 1], p);
            DoubleVector y = DoubleVector.fromArray(DOUBLES, rows[j + 2], p);
            DoubleVector z = DoubleVector.fromArray(DOUBLES, rows[j + 3], p);
            DoubleVector.fromArray(DOUBLES, u, p)
                    .add(w.mul(s0).add(x.mul(s1)))
                    .add(y.mul(s2).add(z.mul(s3)))
                    .intoArray(u, p);
            DoubleVector.fromArray(DOUBLES, v, p)
                    .add(w.mul(t0).add(x.mul(t1)))
                    .add(y.mul(t2).add(z.mul(t3)))
                    .intoArray(v, p);
        }
    }
}
