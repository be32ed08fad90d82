package montecarlo.finance;

/** How a payoff watches for a barrier or an extreme (Giles, "Barrier option"). */
public enum Monitoring {
    /** On the grid's dates only. As a stand-in for continuous monitoring it has weak order ½. */
    ON_DATES,
    /** Continuously, by weighting the payoff with the probability of no crossing between dates: weak order 1. */
    SURVIVAL_PRODUCT,
    /** Continuously, by drawing the extreme of the bridge between dates: weak order 1. */
    SAMPLED_EXTREME
}
