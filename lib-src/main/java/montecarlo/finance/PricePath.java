package montecarlo.finance;

/** One simulated path, as a payoff sees it. Dates are numbered from 0 (today) to {@link #steps()} (maturity). */
public interface PricePath {
    /** The number of steps N. */
    int steps();

    /** The time of a date, in years. */
    double time(int date);

    /** The value at a date. */
    double at(int date);

    /** The value at maturity. */
    double last();

    /** All N + 1 values, in a new array. */
    double[] values();

    /** The number of assets in the model. */
    int assets();

    /** The path of another asset in the same scenario, counted from 0. A payoff is handed asset 0. */
    PricePath asset(int asset);

    /** The mean over dates 1 to N, and over date 0 too if the grid is {@link TimeGrid#includingStart()}. */
    double average();

    /** The geometric mean over the same dates as {@link #average()}. */
    double geometricAverage();

    /** The continuous average (1/T) ∫ S dt, by the trapezium rule. */
    double timeAverage();

    /** The least value on the dates, today included. */
    double minimum();

    /** The greatest value on the dates, today included. */
    double maximum();

    /**
     * The probability, given the values on the dates, that the path stayed above the barrier between them too:
     * ∏(1 − exp(−2(Sₙ − B)(Sₙ₊₁ − B)/(b²h))) (Giles, "Barrier option"). It is exact for {@link Gbm}, which applies it to
     * log S.
     */
    double survivalAbove(double barrier);

    /** The probability, given the values on the dates, that the path stayed below the barrier between them too. */
    double survivalBelow(double barrier);

    /**
     * A draw of the continuous minimum: the least over the steps of ½(Sₙ + Sₙ₊₁ − √((Sₙ₊₁ − Sₙ)² − 2b²h log U)) (Giles,
     * "Barrier crossing"). Asking twice gives the same draw.
     */
    double sampledMinimum();

    /** A draw of the continuous maximum. Within a step it is independent of the minimum and of other assets' extremes. */
    double sampledMaximum();

    /** The standard normal that drove the model's first factor from date {@code step} to the next. */
    double normal(int step);

    /** What 1 paid at a date has grown to by maturity. Multiply an early payment by it. */
    double growthToMaturity(int date);
}
