package montecarlo.finance;

/**
 * What a contract pays at the last date of a path, written as a lambda: {@code path -> Math.max(path.last() - 100, 0)}.
 * The engine discounts it. Several threads call it at once, so it must not change anything outside itself.
 */
@FunctionalInterface
public interface Payoff {
    /** The amount paid at maturity. The path is valid only during this call. */
    double value(PricePath path);
}
