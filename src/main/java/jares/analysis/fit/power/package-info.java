/** The theories of the fit: the multipoles that each predicts for some parameters. */
package jares.analysis.fit.power;
