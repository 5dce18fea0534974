/** The moves of the band powers. */
package jares.sampler.power;
