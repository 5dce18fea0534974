/** The data that the sampler sees: counts, windows and templates on this rank's slab. */
package jares.survey;
