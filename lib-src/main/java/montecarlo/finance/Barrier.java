package montecarlo.finance;

/** Where a barrier lies, and whether touching it cancels the option or brings it to life. */
public enum Barrier {
    /** Cancelled if the price falls to the barrier. */
    DOWN_AND_OUT,
    /** Pays only if the price falls to the barrier. */
    DOWN_AND_IN,
    /** Cancelled if the price rises to the barrier. */
    UP_AND_OUT,
    /** Pays only if the price rises to the barrier. */
    UP_AND_IN;

    boolean isDown() {
        return this == DOWN_AND_OUT || this == DOWN_AND_IN;
    }

    boolean isOut() {
        return this == DOWN_AND_OUT || this == UP_AND_OUT;
    }
}
