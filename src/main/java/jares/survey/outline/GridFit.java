package jares.survey.outline;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.config.OpenKeys;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.grid.Axis;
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
  /** Points along each side of the lattice on which the observed volume is measured. */
  private static final int LATTICE = 100;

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
    Hull hull = outlines.hull(box.toFrame());
    double volume = hull.isEmpty() ? 0 : observedVolume(outlines, hull, box);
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

  private static double observedVolume(Outlines outlines, Hull hull, Box box) {
    double[] start = new double[3];
    double[] step = new double[3];
    for (int a = 0; a < 3; a++) {
      Axis axis = box.axes().get(a);
      double face = axis.corner() - axis.spacing() / 2;
      double low = Math.max(hull.low()[a], face);
      step[a] = Math.max(0, Math.min(hull.high()[a], face + axis.length()) - low) / LATTICE;
      start[a] = low + step[a] / 2;
    }
    long observed = 0;
    for (int point = 0; point < LATTICE * LATTICE * LATTICE; point++) {
      int i = point / (LATTICE * LATTICE);
      int j = point / LATTICE % LATTICE;
      double x = start[0] + i * step[0];
      double y = start[1] + j * step[1];
      double z = start[2] + point % LATTICE * step[2];
      observed += outlines.observe(box.toFrame().apply(x, y, z)) ? 1 : 0;
    }
    return (double) observed * step[0] * step[1] * step[2];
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
