package montecarlo.sampling;

import java.util.Locale;
import java.util.Optional;

/**
 * The outcome of a statistical test.
 *
 * @param name the test and its settings
 * @param statistic the distance between the sample and the hypothesis
 * @param pValue the probability, under the hypothesis, of a statistic at least as large
 * @param caution why the p-value may not be trusted, if there is a reason
 */
public record TestResult(String name, double statistic, double pValue, Optional<String> caution) {
    private static final double SMALLEST_SHOWN = 1e-300;

    @Override
    public String toString() {
        String p = pValue < SMALLEST_SHOWN ? "p < 1e-300" : String.format(Locale.ROOT, "p = %.3g", pValue);
        return String.format(Locale.ROOT, "%s: statistic %.5g, %s", name, statistic, p)
                + caution.map(reason -> " (caution: " + reason + ")").orElse("");
    }
}
