package montecarlo.engine;

import static montecarlo.internal.Kernels.BLOCK;

import java.util.Arrays;

/** The amounts that a function writes for a block of paths. Many paths pay nothing, and those are not kept. */
final class BlockAmounts {
    private final double[] kept;
    private final double[] blank;
    private final double[] nothing;
    private final int[] places = new int[BLOCK];
    private int paying;

    BlockAmounts(int amounts) {
        kept = new double[BLOCK * amounts];
        blank = new double[amounts];
        nothing = new double[amounts];
    }

    void clear() {
        paying = 0;
    }

    /** Zeros, for the next path to write in. */
    double[] blank() {
        return blank;
    }

    /** Takes the blank as the amounts of the path at this place in the block. */
    void keep(int place) {
        if (!Arrays.equals(blank, nothing)) {
            System.arraycopy(blank, 0, kept, paying * blank.length, blank.length);
            Arrays.fill(blank, 0);
            places[paying++] = place;
        }
    }

    /** Sets {@code out} to one discounted amount of every path. */
    void into(int amount, double discount, double[] out, int count) {
        Arrays.fill(out, 0, count, 0);
        for (int i = 0; i < paying; i++) {
            out[places[i]] = discount * kept[i * blank.length + amount];
        }
    }
}
