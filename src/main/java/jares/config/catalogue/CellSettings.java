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
 * @param regions auto, none, or the name of a column
 */
public record CellSettings(int nside, double shellWidth, String regions) {
  public static final Keys KEYS = new Keys();

  private static final int FINEST = 64;
  private static final String AUTO = "auto";
  private static final String NONE = "none";
  private static final String DESI_COLUMN = "PHOTSYS";

  public static final Key<Integer> PATCHES =
      KEYS.add(
          "sky_patches",
          ValueType.integer(1, FINEST)
              .where("an nside: 1, 2, 4, 8, 16, 32 or 64", nside -> Integer.bitCount(nside) == 1),
          "Each HEALPix pixel of this nside has a free mean density, against foregrounds that have no template. It needs the counts likelihood and the fast sampler.");

  public static final Key<Double> SHELLS =
      KEYS.add(
          "radial_shells",
          ValueType.NON_NEGATIVE,
          "Each shell of this width in Mpc/h has a free mean density, and 0 means none. It needs the same. Without it, there are shells about a voxel wide if n(z) comes from the galaxies: under radial_selection = piecewise, or with randoms that have the galaxies' redshifts.");

  private static final Key<String> REGIONS =
      KEYS.add(
          "regions",
          ValueType.TEXT,
          AUTO,
          "With randoms or a piecewise selection, parts of the survey that do not touch, or that differ in PHOTSYS, each have a free mean density and n(z). Name a column to use in place of PHOTSYS, or give none to take the window as it is.");

  static CellSettings read(Section section, CatalogueSource source) {
    boolean measured =
        source instanceof CatalogueSource.WithRandoms
            || (source instanceof CatalogueSource.Galaxies masked
                && masked.radial() instanceof Radial.Piecewise);
    return new CellSettings(
        section.find(PATCHES).orElse(0),
        section.find(SHELLS).orElse(0.0),
        measured ? section.get(REGIONS) : NONE);
  }

  public boolean seeksRegions() {
    return !regions.equalsIgnoreCase(NONE);
  }

  public boolean namesRegionColumn() {
    return seeksRegions() && !regions.equalsIgnoreCase(AUTO);
  }

  /** The column that sets regions apart, if the tables have it. */
  public String regionColumn() {
    return namesRegionColumn() ? regions : DESI_COLUMN;
  }

  public static boolean areIn(Section section) {
    return section.find(PATCHES).isPresent() || section.find(SHELLS).orElse(0.0) > 0;
  }

  public boolean any() {
    return nside > 0 || shellWidth > 0;
  }
}
