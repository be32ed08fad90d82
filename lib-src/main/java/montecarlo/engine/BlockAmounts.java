package montecarlo.engine;

import static montecarlo.internal.Kernels.BLOCK;

import java.util.Arrays;

/** The amounts that a function writes for a block of paths. Many paths pay nothing, and those are not kept. */
final class BlockAmounts {
    private final double[][] byPath;
    private final double[] nothing;
    private final int[] places = new int[BLOCK];
    private int paying;

    BlockAmounts(int amounts) {
        byPath = new double[BLOCK][amounts];
        nothing = new double[amounts];
    }

    void clear() {
        while (paying > 0) {
            Arrays.fill(byPath[--paying], 0);
        }
    }

    /** Zeros, for the next path to write in. */
    double[] blank() {
        return byPath[paying];
    }

    /** Takes the blank as the amounts of the path at this place in the block. */
    void keep(int place) {
        if (!Arrays.equals(blank(), nothing)) {
            places[paying++] = place;
        }
    }

    /** Sets {@code out} to one discounted amount of every path. */
    void into(int amount, double discount, double[] out, int count) {
        Arrays.fill(out, 0, count, 0);
        for (int i = 0; i < paying; i++) {
            out[places[i]] = discount * byPath[i][amount];
        }
    }
}
