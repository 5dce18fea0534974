/** The white floor, and the data with that floor integrated out. */
package jares.sampler.floor;
