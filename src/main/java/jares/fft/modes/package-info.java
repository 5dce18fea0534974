/** The Fourier modes of a field as the sampler holds them, and their way to the footprint. */
package jares.fft.modes;
