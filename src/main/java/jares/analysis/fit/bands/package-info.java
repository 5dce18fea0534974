/** Measured multipoles, from chains or from a table, and their likelihood. */
package jares.analysis.fit.bands;
