/** The running sums that a hand-written loop keeps. */
final class Tally {
    private double sum;
    private double squares;

    void add(double payoff) {
        sum += payoff;
        squares += payoff * payoff;
    }

    Pricer.Sums discounted(double discount) {
        return new Pricer.Sums(discount * sum, discount * discount * squares);
    }
}
