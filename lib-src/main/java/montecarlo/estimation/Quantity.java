package montecarlo.estimation;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import montecarlo.finance.Model;
import montecarlo.finance.Payoff;
import montecarlo.finance.TimeGrid;

/** A function of the draws whose mean is wanted. Every estimate in the library is the mean of one of these. */
sealed interface Quantity {
    /** The payoffs and integrands that this is made of. */
    default Stream<Quantity> leaves() {
        return Stream.of(this);
    }

    record OnPaths(Model model, TimeGrid grid, Payoff payoff, boolean discounted) implements Quantity {}

    record OnDraws(int dimension, boolean uniform, Integrand integrand) implements Quantity {}

    record Mapped(Quantity inner, DoubleUnaryOperator function) implements Quantity {
        @Override
        public Stream<Quantity> leaves() {
            return inner.leaves();
        }
    }

    record Combined(Quantity left, Quantity right, DoubleBinaryOperator function) implements Quantity {
        @Override
        public Stream<Quantity> leaves() {
            return Stream.concat(left.leaves(), right.leaves());
        }
    }
}
