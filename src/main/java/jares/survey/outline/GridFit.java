package jares.survey.outline;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.config.OpenKeys;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.grid.Box;
import jares.grid.KBins;
import jares.parallel.Team;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.window.StoredCube;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Fills in the box and the bins that a configuration leaves open. */
public final class GridFit {

  /** A bin's width over 2 pi / V^(1/3). No survey is a cube, and its thinnest side counts most. */
  private static final double WIDTH = 1.5;

  private GridFit() {}

  /** The width in h/Mpc below which neighbouring bins are hard to tell apart, in this volume. */
  public static double resolvedWidth(double volume) {
    return WIDTH * 2 * Math.PI / StrictMath.cbrt(volume);
  }

  /** A whole configuration is returned as it is. Collective. */
  public static Config complete(Config config, Team team, Log log) {
    return complete(config, () -> Outlines.read(config, team, log), team, log);
  }

  /** The same, where the outlines may have been read before. Collective. */
  public static Config complete(Config config, Supplier<Outlines> reading, Team team, Log log) {
    if (!config.open().any()) {
      return config;
    }
    for (CatalogueSettings catalogue : config.catalogues()) {
      if (!(catalogue.source() instanceof CatalogueSource.OnTheSky)
          && config.open().voxelSize().isPresent()) {
        throw new InputException(
            "["
                + catalogue.name()
                + "] is a grid or a simulation, whose box cannot be fitted; give [system] N as well as voxel_size");
      }
    }
    Outlines outlines = reading.get();

    Config boxed = config.open().voxelSize().isPresent() ? withBox(config, outlines, log) : config;
    if (!boxed.open().bins()) {
      return boxed;
    }
    Box box = boxed.box();
    double volume = outlines.observedVolume(box);
    for (CatalogueSettings catalogue : config.catalogues()) {
      volume = Math.max(volume, griddedVolume(catalogue.source(), box, team));
    }
    int bins = KBins.countFor(box, resolvedWidth(volume));
    log.info(
        "Bins fitted to a surveyed volume of %.3g (Mpc/h)^3: NUM_MODES = %d, each %.3g h/Mpc wide",
        volume, bins, KBins.kMax(box) / bins);
    return boxed.with(OpenKeys.ofBins(bins));
  }

  /** The keys of a box, as an INI file has them beside {@code voxel_size}. */
  public static String describe(Box box) {
    return Text.format(
        "N0 = %d, N1 = %d, N2 = %d, corner0 = %.8g, corner1 = %.8g, corner2 = %.8g",
        box.n0(), box.n1(), box.n2(), box.x().corner(), box.y().corner(), box.z().corner());
  }

  private static Config withBox(Config config, Outlines outlines, Log log) {
    if (outlines.isEmpty()) {
      throw new InputException(
          "[system] voxel_size: no window is found above window_floor and mask_floor to fit a box to. Lower them, or give N and the corners for a survey under half a degree wide");
    }
    double voxelSize = config.open().voxelSize().orElseThrow();
    List<String> keys = new ArrayList<>();
    String turned = "";
    Box box;
    if (config.open().angles()) {
      List<Double> angles = outlines.tightest(voxelSize).angles();
      keys.add(OpenKeys.ofAngles(angles));
      box = outlines.tightest(voxelSize).box();
      turned = Text.format(", box_angles = %.2f, %.2f, %.2f", angles.toArray());
    } else {
      box = outlines.hull(config.toFrame()).boxOf(voxelSize);
    }
    keys.addAll(OpenKeys.ofBox(box));
    log.info(
        "Box fitted to the surveys, %.5g x %.5g x %.5g Mpc/h: %s",
        box.x().length(), box.y().length(), box.z().length(), describe(box) + turned);
    return config.with(keys.toArray(String[]::new));
  }

  /** That of a catalogue which is not on the sky. Collective. */
  private static double griddedVolume(CatalogueSource source, Box box, Team team) {
    if (source instanceof CatalogueSource.Cubes cubes) {
      SlabWork work = new SlabWork(box, team);
      List<ObservedPlane> planes = new StoredCube(cubes.file(), cubes.windowKey()).planes(work, 0);
      return box.voxelVolume() * work.sum(planes, (plane, x) -> (double) plane.size());
    }
    return source instanceof CatalogueSource.Halos ? box.voxelVolume() * (double) box.voxels() : 0;
  }
}
