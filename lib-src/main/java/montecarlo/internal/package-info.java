/** The engine's inner loops and argument checks. Not part of the API: anything here may change in any release. */
package montecarlo.internal;
