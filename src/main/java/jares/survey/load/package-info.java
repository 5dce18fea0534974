/** Grids each catalogue of a configuration. */
package jares.survey.load;
