package jares.survey;

import jares.sky.Healpix;
import jares.sky.Ordering;

/** Where {@code restart.h5_0} keeps a catalogue's gridded data. */
public record CubeNames(int catalogue) {
  public static final Healpix SKY_PIXELS = new Healpix(128, Ordering.RING);

  public String counts() {
    return "scalars/galaxy_data_" + catalogue;
  }

  public String window() {
    return "scalars/galaxy_sel_window_" + catalogue;
  }

  public String noise() {
    return "scalars/galaxy_noise_" + catalogue;
  }

  public String excess() {
    return "randoms/excess_" + catalogue;
  }

  /** A template as the first catalogue that observes each voxel averages it. */
  public static String sharedTemplate(int template) {
    return "scalars/foreground_3d_" + template;
  }

  /** This catalogue's own average, which is stored where it differs from the shared one. */
  public String ownTemplate(int entry) {
    return "templates/catalog_" + catalogue + "_" + entry;
  }

  /** The group of its {@link Regions}. */
  public String regions() {
    return "regions/catalog_" + catalogue;
  }

  /** A map in the pixels of {@link #SKY_PIXELS}, in the box's frame. */
  public String sky() {
    return "randoms/sky_" + catalogue;
  }
}
