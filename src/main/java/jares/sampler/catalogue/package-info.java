/** The moves of the catalogues' parameters, alone or along a ridge with the field. */
package jares.sampler.catalogue;
