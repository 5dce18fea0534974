/** The moves of the density field. */
package jares.sampler.field;
