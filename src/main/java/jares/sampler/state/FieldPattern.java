package jares.sampler.state;

import jares.fft.modes.Modes;
import jares.grid.FootprintValues;

/**
 * A fixed field v that mimics an excess of galaxies. The density can move along it while the
 * catalogues' parameters take the excess away again.
 *
 * @param values those of its first channel
 */
public record FieldPattern(Excess mimics, Modes modes, FootprintValues values) {}
