package jares.config.catalogue;

import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.ValueType;

/**
 * The cells of a catalogue that each have a free mean density.
 *
 * @param nside that of the patches, or 0
 * @param shellWidth in Mpc/h, or 0
 */
public record CellSettings(int nside, double shellWidth) {
  public static final Keys KEYS = new Keys();

  private static final int FINEST = 64;

  public static final Key<Integer> PATCHES =
      KEYS.add(
          "sky_patches",
          ValueType.integer(1, FINEST)
              .where("an nside: 1, 2, 4, 8, 16, 32 or 64", nside -> Integer.bitCount(nside) == 1),
          "",
          "Each HEALPix pixel of this nside has a free mean density, against foregrounds that have no template. It needs the counts likelihood and the fast sampler.");

  public static final Key<Double> SHELLS =
      KEYS.add(
          "radial_shells",
          ValueType.NON_NEGATIVE,
          "",
          "Each shell of this width in Mpc/h has a free mean density, and 0 means none. It needs the same. Without it, there are shells about a voxel wide if n(z) comes from the galaxies: under radial_selection = piecewise, or with randoms that have the galaxies' redshifts.");

  static CellSettings read(Section section) {
    return new CellSettings(section.find(PATCHES).orElse(0), section.find(SHELLS).orElse(0.0));
  }

  public static boolean areIn(Section section) {
    return read(section).any();
  }

  public boolean any() {
    return nside > 0 || shellWidth > 0;
  }
}
