package montecarlo.finance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import montecarlo.internal.Rows;

/**
 * The Brownian bridge, written for standardised increments. If x is the increment over a gap that a date splits in
 * shares p and q, and z is a new draw, then the two parts have increments √p x + √q z and √q x − √p z.
 */
final class BridgeRotation implements Construction.Rotation {
    private record Split(int left, int middle, double rootP, double rootQ) {}

    private final List<Split> splits = new ArrayList<>();

    BridgeRotation(TimeGrid grid) {
        Queue<int[]> gaps = new ArrayDeque<>(List.of(new int[] {0, grid.steps()}));
        while (!gaps.isEmpty()) {
            int[] gap = gaps.remove();
            if (gap[1] - gap[0] > 1) {
                double from = grid.time(gap[0]);
                double to = grid.time(gap[1]);
                // The margin sends a tie to the later date whichever way rounding fell.
                double centre = from + (0.5 + 1e-9) * (to - from);
                int middle = gap[0] + 1;
                while (middle + 1 < gap[1] && grid.time(middle + 1) - centre < centre - grid.time(middle)) {
                    middle++;
                }
                double t = grid.time(middle);
                splits.add(new Split(
                        gap[0], middle, Math.sqrt((t - from) / (to - from)), Math.sqrt((to - t) / (to - from))));
                gaps.add(new int[] {gap[0], middle});
                gaps.add(new int[] {middle, gap[1]});
            }
        }
    }

    @Override
    public void toIncrements(double[][] draws, double[][] increments, int count) {
        // A gap's increment waits in the row of its first step.
        System.arraycopy(draws[0], 0, increments[0], 0, count);
        int next = 1;
        for (Split split : splits) {
            double[] whole = increments[split.left];
            Rows.blend(split.rootQ, whole, -split.rootP, draws[next], increments[split.middle], count);
            Rows.blend(split.rootP, whole, split.rootQ, draws[next], whole, count);
            next++;
        }
    }
}
