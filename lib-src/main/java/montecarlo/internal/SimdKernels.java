package montecarlo.internal;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import java.util.function.IntConsumer;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Each vector loop is a small method of its own, called {@link Apart}: otherwise the
 * compiler runs out of room to inline, and boxes every vector. On Java 17 it often does that too once it has met a
 * third type of vector, so there are only longs and doubles here.
 */
final class SimdKernels implements Kernels {
    private static final VectorSpecies<Long> LONGS =
            LongVector.SPECIES_PREFERRED.length() > LANES ? LongVector.SPECIES_512 : LongVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = LONGS.withLanes(double.class);
    private static final int WIDTH = LONGS.length();

    /** How many sums {@link #transform} has registers for: the widest vectors come with twice as many. */
    private static final int SUMS = WIDTH == LANES ? 4 : 2;

    private static final int INTRODUCTIONS = 1000;

    /** The sign and the exponent of a double. */
    private static final long EXPONENT = -1L << 52;

    // The compiler must meet every kind of operator and vector before it compiles the Vector API's shared code for some
    // of them. Java 17 remembers each surprise there, and after a few it goes on boxing vectors for good.
    static {
        double[] doubles = new double[WIDTH];
        long[] longs = new long[WIDTH];
        for (int i = 0; i < INTRODUCTIONS; i++) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, doubles, 0);
            LongVector word = LongVector.fromArray(LONGS, longs, 0);
            x.abs()
                    .add(x)
                    .sub(x)
                    .blend(0.0, x.compare(GT, 0.0))
                    .reinterpretAsLongs()
                    .intoArray(longs, 0);
            word.lanewise(LSHL, 1)
                    .add(word)
                    .sub(word)
                    .blend(0, word.lt(word))
                    .reinterpretAsDoubles()
                    .intoArray(doubles, 0);
        }
    }

    @Override
    public void randomBits(long[] state, long[] bits) {
        byLanes(lane -> advanceLanes(state, bits, lane));
    }

    /** Where a vector is narrower than the lanes, they take several passes. */
    private static void byLanes(IntConsumer pass) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            int first = lane;
            Apart.run(() -> pass.accept(first));
        }
    }

    private static void advanceLanes(long[] state, long[] bits, int lane) {
        LongVector a = LongVector.fromArray(LONGS, state, lane);
        LongVector b = LongVector.fromArray(LONGS, state, LANES + lane);
        LongVector c = LongVector.fromArray(LONGS, state, 2 * LANES + lane);
        LongVector d = LongVector.fromArray(LONGS, state, 3 * LANES + lane);
        for (int i = lane; i < BLOCK; i += LANES) {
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
        byLanes(lane -> advanceAndLookUp(state, bits, lane, scratch));
        for (int i = BLOCK; i < LAG + BLOCK; i++) {
            scratch[i] = Ziggurat.widthBits(bits[i]);
        }
        int doubtful = Apart.count(() -> candidates(bits, scratch, out));
        for (int j = 0; j < doubtful; j++) {
            for (int i = (int) scratch[j]; i < scratch[j] + WIDTH; i++) {
                if (!Ziggurat.inCore(bits[LAG + i])) {
                    out[i] = Ziggurat.normal(bits[LAG + i], spare);
                }
            }
        }
    }

    /**
     * Each step of the generator waits for the one before, and meanwhile the processor can look up the widths of earlier
     * words: plain loads are quicker than a gather instruction on most processors. A word cannot be read quickly until
     * its vector has reached the cache, so the row starts at {@link #LAG} in both arrays, and the look-ups at 0.
     */
    private static void advanceAndLookUp(long[] state, long[] bits, int lane, long[] widths) {
        LongVector a = LongVector.fromArray(LONGS, state, lane);
        LongVector b = LongVector.fromArray(LONGS, state, LANES + lane);
        LongVector c = LongVector.fromArray(LONGS, state, 2 * LANES + lane);
        LongVector d = LongVector.fromArray(LONGS, state, 3 * LANES + lane);
        for (int i = lane; i < BLOCK; i += LANES) {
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
            LongVector word = LongVector.fromArray(LONGS, bits, LAG + i);
            LongVector width = LongVector.fromArray(LONGS, widths, LAG + i);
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
        Apart.run(() -> fractions(bits, out));
    }

    private static void fractions(long[] bits, double[] out) {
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
        // Narrower vectors have no instruction that multiplies longs.
        if (WIDTH < LANES || axis.keys() == null || end <= start) {
            axis.fill(origin, out, from, to);
            return;
        }
        long[] first = new long[WIDTH];
        first[0] = axis.digits(origin + start);
        for (int i = 1; i < WIDTH; i++) {
            first[i] = first[i - 1] ^ axis.stepTo(i);
        }
        Apart.run(() -> scramble(axis, first, origin, out, start, end));
        Apart.run(() -> mirrorIntoFractions(axis.shift(), out, start, end));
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

    /**
     * Reverses 32 bits by swapping ever wider neighbours. In each swap the lower one jumps over the upper, so the whole
     * moves up, by 31 places in all.
     */
    private static void mirrorIntoFractions(long shift, double[] out, int start, int end) {
        for (int i = start; i < end; i += WIDTH) {
            LongVector x = DoubleVector.fromArray(DOUBLES, out, i).reinterpretAsLongs();
            x = x.lanewise(LSHL, 2).lanewise(XOR, x).and(0x55555555L << 2).lanewise(XOR, x);
            x = x.lanewise(LSHL, 4).lanewise(XOR, x).and(0x33333333L << 5).lanewise(XOR, x);
            x = x.lanewise(LSHL, 8).lanewise(XOR, x).and(0x0f0f0f0fL << 11).lanewise(XOR, x);
            x = x.lanewise(LSHL, 16).lanewise(XOR, x).and(0x00ff00ffL << 23).lanewise(XOR, x);
            x = x.lanewise(LSHL, 32).lanewise(XOR, x).and(0x0000ffffL << 47).lanewise(XOR, x);
            x.lanewise(LSHR, 11)
                    .and(0xffffffffL << 20)
                    .lanewise(XOR, shift)
                    .reinterpretAsDoubles()
                    .sub(ALMOST_ONE)
                    .intoArray(out, i);
        }
    }

    /** In two passes, because one long chain of dependent operations keeps the processor waiting. */
    @Override
    public void exp(double[] in, double[] out, int count) {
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
    @Override
    public void log(double[] in, double[] out, int count) {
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

    /** Each lane notes its finds as the bits of a word, so that the work of listing them goes by their number. */
    @Override
    public int listNotPositive(double[] x, int count, int[] places) {
        int end = count & -LANES;
        long[] words = new long[LANES];
        int found = 0;
        byLanes(lane -> noteNotPositive(x, end, lane, words));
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
        byLanes(lane -> sumProducts(x, y, count & -LANES, lane, sums));
        return ScalarKernels.finishDot(x, y, count & -LANES, count, sums);
    }

    private static void sumProducts(double[] x, double[] y, int end, int lane, double[] sums) {
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        for (int i = lane; i < end; i += LANES) {
            sum = sum.add(DoubleVector.fromArray(DOUBLES, x, i).mul(DoubleVector.fromArray(DOUBLES, y, i)));
        }
        sum.intoArray(sums, lane);
    }

    /** Four rows into several sums at a time, with the weights in registers. */
    @Override
    public void transform(double[][] weights, double[][] rows, double[][] out, int count) {
        int tiled = count == BLOCK ? weights.length & -SUMS : 0;
        for (int i = 0; i < weights.length; i++) {
            int first = i < tiled ? rows.length % 4 : rows.length;
            if (first == 0) {
                // Adding to −0 changes nothing, not even the sign of a zero.
                Arrays.fill(out[i], 0, count, -0.0);
            } else {
                Rows.weightedSum(Arrays.copyOf(weights[i], first), rows, 0, out[i], count);
            }
            for (int j = first; (i + 1) % SUMS == 0 && j < rows.length; j += 4) {
                addTile(weights, rows, j, out, i);
            }
        }
    }

    /** Adds rows j to j + 3 to the sums that end with number i. */
    private static void addTile(double[][] weights, double[][] rows, int j, double[][] out, int i) {
        Term s = Term.of(weights[i], j, out[i]);
        Term t = Term.of(weights[i - 1], j, out[i - 1]);
        Term u = SUMS > 2 ? Term.of(weights[i - 2], j, out[i - 2]) : s;
        Term v = SUMS > 2 ? Term.of(weights[i - 3], j, out[i - 3]) : t;
        double[] row0 = rows[j];
        double[] row1 = rows[j + 1];
        double[] row2 = rows[j + 2];
        double[] row3 = rows[j + 3];
        for (int p = 0; p < BLOCK; p += WIDTH) {
            DoubleVector w = DoubleVector.fromArray(DOUBLES, row0, p);
            DoubleVector x = DoubleVector.fromArray(DOUBLES, row1, p);
            DoubleVector y = DoubleVector.fromArray(DOUBLES, row2, p);
            DoubleVector z = DoubleVector.fromArray(DOUBLES, row3, p);
            DoubleVector.fromArray(DOUBLES, s.sum, p)
                    .add(w.mul(s.w).add(x.mul(s.x)))
                    .add(y.mul(s.y).add(z.mul(s.z)))
                    .intoArray(s.sum, p);
            DoubleVector.fromArray(DOUBLES, t.sum, p)
                    .add(w.mul(t.w).add(x.mul(t.x)))
                    .add(y.mul(t.y).add(z.mul(t.z)))
                    .intoArray(t.sum, p);
            if (SUMS > 2) {
                DoubleVector.fromArray(DOUBLES, u.sum, p)
                        .add(w.mul(u.w).add(x.mul(u.x)))
                        .add(y.mul(u.y).add(z.mul(u.z)))
                        .intoArray(u.sum, p);
                DoubleVector.fromArray(DOUBLES, v.sum, p)
                        .add(w.mul(v.w).add(x.mul(v.x)))
                        .add(y.mul(v.y).add(z.mul(v.z)))
                        .intoArray(v.sum, p);
            }
        }
    }

    /** Weights that were still in their array would be read again after every store. */
    private record Term(double w, double x, double y, double z, double[] sum) {
        static Term of(double[] weights, int j, double[] sum) {
            return new Term(weights[j], weights[j + 1], weights[j + 2], weights[j + 3], sum);
        }
    }
}
