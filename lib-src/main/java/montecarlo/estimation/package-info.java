/** Estimates and their error bars. Start at {@link montecarlo.estimation.MonteCarlo}. */
package montecarlo.estimation;
