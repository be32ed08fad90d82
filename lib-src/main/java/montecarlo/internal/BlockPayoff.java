package montecarlo.internal;

/** A payoff of the library's that may know its amounts on a whole block of paths at once. */
public interface BlockPayoff {
    /** The amounts on the block whose first path this is, or null if each path must be asked. */
    double[] onBlock(Witness first);
}
