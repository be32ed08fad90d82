/** The normal distribution, running moments, covariance matrices, and an exp and a log with the same bits everywhere. */
package montecarlo.numerics;
