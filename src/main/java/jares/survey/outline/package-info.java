/** Fits the box and the bins to the surveys, before anything is gridded. */
package jares.survey.outline;
