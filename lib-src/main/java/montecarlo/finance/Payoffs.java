package montecarlo.finance;

import java.util.function.ToDoubleFunction;
import montecarlo.internal.Require;
import montecarlo.internal.Witness;

/** Standard contracts. Nearly all are short lambdas, no different from one of your own. */
public final class Payoffs {
    private Payoffs() {}

    /** (S_T − K)⁺. */
    public static Payoff call(double strike) {
        Require.finite("strike", strike);
        return path -> Math.max(path.last() - strike, 0);
    }

    /** (K − S_T)⁺. */
    public static Payoff put(double strike) {
        Require.finite("strike", strike);
        return path -> Math.max(strike - path.last(), 0);
    }

    /** The cash if S_T &gt; K, otherwise nothing. */
    public static Payoff digitalCall(double strike, double cash) {
        Require.finite("strike", strike);
        Require.finite("cash", cash);
        return path -> path.last() > strike ? cash : 0;
    }

    /** The cash if S_T &lt; K, otherwise nothing. */
    public static Payoff digitalPut(double strike, double cash) {
        Require.finite("strike", strike);
        Require.finite("cash", cash);
        return path -> path.last() < strike ? cash : 0;
    }

    /** (A − K)⁺, where A is the arithmetic mean over the grid's dates. */
    public static Payoff asianCall(double strike) {
        Require.finite("strike", strike);
        return path -> Math.max(path.average() - strike, 0);
    }

    /** (K − A)⁺, where A is the arithmetic mean over the grid's dates. */
    public static Payoff asianPut(double strike) {
        Require.finite("strike", strike);
        return path -> Math.max(strike - path.average(), 0);
    }

    /** (G − K)⁺, where G is the geometric mean over the grid's dates. */
    public static Payoff geometricAsianCall(double strike) {
        Require.finite("strike", strike);
        return path -> Math.max(path.geometricAverage() - strike, 0);
    }

    /** (K − G)⁺, where G is the geometric mean over the grid's dates. */
    public static Payoff geometricAsianPut(double strike) {
        Require.finite("strike", strike);
        return path -> Math.max(strike - path.geometricAverage(), 0);
    }

    /**
     * Another payoff that sees only the given dates, so that its fixings stay put while a scheme takes smaller steps. The
     * path's grid must have all these dates and the same maturity. What watches the path continuously still sees it all.
     */
    public static Payoff onDates(TimeGrid dates, Payoff payoff) {
        Require.present("dates", dates);
        Require.present("payoff", payoff);
        return path -> payoff.value(PathOnDates.of(path, dates));
    }

    /** (Σ wₖ S_Tᵏ − K)⁺, with one weight for each asset. Weights 1 and −1 make a spread option. */
    public static Payoff basketCall(double strike, double... weights) {
        return new BasketCall(Require.finite("strike", strike), Require.finite("weights", weights));
    }

    /** (Sᵢ − Sᵢ₋₁)⁺ paid at every date i (Hulley, Lotter and McWalter, Example 4.5). */
    public static Payoff cliquet() {
        return path -> {
            double total = 0;
            for (int i = 1; i <= path.steps(); i++) {
                total += Math.max(path.at(i) - path.at(i - 1), 0) * path.growthToMaturity(i);
            }
            return total;
        };
    }

    /**
     * Another payoff, switched on or off by a barrier. A barrier that today's price has reached counts as hit. If that
     * payoff looks between the dates too, as a second barrier does, the two are taken to be independent within a step,
     * which is accurate only on a fine grid. The barrier is watched to maturity, so a run warns if that payoff pays
     * earlier, as an exercise rule or a cliquet does.
     */
    public static Payoff barrier(Barrier kind, double level, Payoff payoff, Monitoring monitoring) {
        Require.finite("level", level);
        Require.present("payoff", payoff);
        boolean down = Require.present("kind", kind).isDown();
        boolean out = kind.isOut();
        ToDoubleFunction<PricePath> survival = switch (Require.present("monitoring", monitoring)) {
            case ON_DATES -> path -> (down ? path.minimum() > level : path.maximum() < level) ? 1 : 0;
            case SURVIVAL_PRODUCT -> path -> down ? path.survivalAbove(level) : path.survivalBelow(level);
            case SAMPLED_EXTREME ->
                path -> (down ? path.sampledMinimum() > level : path.sampledMaximum() < level) ? 1 : 0;
        };
        return path -> {
            Witness witness = Witness.of(path);
            int earlyPayments = witness.earlyPayments();
            double amount = payoff.value(path);
            if (witness.earlyPayments() != earlyPayments && amount != 0) {
                witness.warn("the barrier is watched to maturity, even after the payoff inside it has paid: write one"
                        + " payoff that looks at the barrier only up to each payment");
            }
            double untouched = survival.applyAsDouble(path);
            return amount * (out ? untouched : 1 - untouched);
        };
    }

    /** The floating-strike lookback call S_T − min S. */
    public static Payoff lookbackCall(Monitoring monitoring) {
        return isSampled(monitoring)
                ? path -> path.last() - path.sampledMinimum()
                : path -> path.last() - path.minimum();
    }

    /** The floating-strike lookback put max S − S_T. */
    public static Payoff lookbackPut(Monitoring monitoring) {
        return isSampled(monitoring)
                ? path -> path.sampledMaximum() - path.last()
                : path -> path.maximum() - path.last();
    }

    private static boolean isSampled(Monitoring monitoring) {
        Require.that(
                Require.present("monitoring", monitoring) != Monitoring.SURVIVAL_PRODUCT,
                "a lookback needs the extreme itself, not a probability: use ON_DATES or SAMPLED_EXTREME");
        return monitoring == Monitoring.SAMPLED_EXTREME;
    }
}
