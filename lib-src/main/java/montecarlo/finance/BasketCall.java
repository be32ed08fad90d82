package montecarlo.finance;

import montecarlo.internal.BlockPayoff;
import montecarlo.internal.Witness;

/** (Σ wₖ S_Tᵏ − K)⁺. The engine sums a block's baskets along rows, which beats visiting each asset of each path. */
final class BasketCall implements Payoff, BlockPayoff {
    private final double strike;
    private final double[] weights;

    BasketCall(double strike, double[] weights) {
        this.strike = strike;
        this.weights = weights;
    }

    @Override
    public double[] onBlock(Witness first) {
        return first.basketCalls(weights, strike);
    }

    @Override
    public double value(PricePath path) {
        Witness witness = Witness.of(path);
        double[] known = onBlock(witness);
        return known == null ? Math.max(basket(path, witness) - strike, 0) : known[witness.place()];
    }

    private double basket(PricePath path, Witness witness) {
        if (path.assets() != weights.length) {
            throw new IllegalArgumentException(
                    "the basket has " + weights.length + " weights, but the model has " + path.assets() + " assets");
        }
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] != 0 && k >= witness.prices()) {
                witness.warn("the basket gives a weight to a series that is not a price, such as a variance:"
                        + " use a model with a stock for each weight");
            }
            sum += weights[k] * path.asset(k).last();
        }
        return sum;
    }
}
