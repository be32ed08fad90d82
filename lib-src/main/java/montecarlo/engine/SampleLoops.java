package montecarlo.engine;

import java.lang.invoke.MethodHandles;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import montecarlo.engine.path.PathBlock;
import montecarlo.finance.Payoff;
import montecarlo.finance.PricePath;
import montecarlo.internal.BlockPayoff;
import montecarlo.internal.LoopCopies;
import montecarlo.internal.Rows;
import montecarlo.internal.Witness;

/** The loops that call a user's lambda once for each sample of a block. */
interface SampleLoops {
    LoopCopies<SampleLoops> COPIES = new LoopCopies<>(MethodHandles.lookup(), SampleLoops.class, new Original());

    static SampleLoops around(Object lambda) {
        return COPIES.get(lambda.getClass());
    }

    void payoffs(Payoff payoff, PathBlock block, double discount, double[] out, int count);

    void amounts(BiConsumer<PricePath, double[]> amounts, PathBlock block, BlockAmounts out, int count);

    void integrands(ToDoubleFunction<double[]> integrand, double[][] draws, double[] vector, double[] out, int count);

    void map(DoubleUnaryOperator function, double[] values, int count);

    void combine(DoubleBinaryOperator function, double[] left, double[] right, int count);

    /** The code that is copied. */
    final class Original implements SampleLoops {
        @Override
        public void payoffs(Payoff payoff, PathBlock block, double discount, double[] out, int count) {
            PricePath path = block.firstAsset();
            block.moveTo(0);
            double[] known = payoff instanceof BlockPayoff whole ? whole.onBlock(Witness.of(path)) : null;
            if (known != null) {
                Rows.affine(0, discount, known, out, count);
                return;
            }
            for (int p = 0; p < count; p++) {
                block.moveTo(p);
                out[p] = discount * payoff.value(path);
            }
        }

        @Override
        public void amounts(BiConsumer<PricePath, double[]> amounts, PathBlock block, BlockAmounts out, int count) {
            PricePath path = block.firstAsset();
            out.clear();
            for (int p = 0; p < count; p++) {
                block.moveTo(p);
                amounts.accept(path, out.blank());
                out.keep(p);
            }
        }

        @Override
        public void integrands(
                ToDoubleFunction<double[]> integrand, double[][] draws, double[] vector, double[] out, int count) {
            for (int p = 0; p < count; p++) {
                for (int k = 0; k < vector.length; k++) {
                    vector[k] = draws[k][p];
                }
                out[p] = integrand.applyAsDouble(vector);
            }
        }

        @Override
        public void map(DoubleUnaryOperator function, double[] values, int count) {
            for (int p = 0; p < count; p++) {
                values[p] = function.applyAsDouble(values[p]);
            }
        }

        @Override
        public void combine(DoubleBinaryOperator function, double[] left, double[] right, int count) {
            for (int p = 0; p < count; p++) {
                left[p] = function.applyAsDouble(left[p], right[p]);
            }
        }
    }
}
