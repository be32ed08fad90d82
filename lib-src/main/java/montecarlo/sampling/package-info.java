/** Generators, ways to draw from other distributions, statistical tests of generators, and quasi-random point sets. */
package montecarlo.sampling;
