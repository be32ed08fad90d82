/** What is simulated: time grids, curves, models and payoffs, with the closed forms to check a simulation against. */
package montecarlo.finance;
