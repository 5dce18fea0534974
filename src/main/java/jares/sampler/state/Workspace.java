package jares.sampler.state;

import jares.fft.modes.Fourier;
import jares.fft.modes.Modes;
import jares.grid.FootprintValues;
import jares.model.likelihood.Precision;
import java.util.List;
import java.util.stream.Stream;

/**
 * The arrays that moves borrow. No move may count on what it finds in them.
 *
 * @param planes for each thread, arrays that can each hold a plane of the footprint
 */
public record Workspace(List<Modes> modes, List<FootprintValues> values, float[][][] planes) {
  /** Beyond one for each element of a voxel's precision and one for each channel. */
  private static final int SPARE_PLANES = 2;

  static Workspace of(Needs needs, Fourier fourier, int channels) {
    return new Workspace(
        Stream.generate(() -> new Modes(fourier)).limit(needs.modes()).toList(),
        FootprintValues.several(fourier.footprint(), needs.values()),
        fourier.footprint().newFloats(planeCount(channels)));
  }

  /** How many planes each thread has. */
  public static int planeCount(int channels) {
    return Precision.elements(channels) + channels + SPARE_PLANES;
  }
}
