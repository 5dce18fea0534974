package jares.survey.check;

import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.grid.Axis;
import jares.grid.Box;
import jares.survey.SurveySize;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The same survey in the same box with larger voxels, for vetting a job on a small machine. */
public final class CoarseGrid {
  /** A finer grid would take minutes, and tell little more. */
  private static final long MOST_VOXELS = 256L * 256 * 256;

  private static final int FEWEST_CELLS = 16;

  private CoarseGrid() {}

  /** Cubes of counts or templates belong to one grid. */
  public static boolean suits(Config config) {
    return config.catalogues().stream().noneMatch(c -> c.source() instanceof CatalogueSource.Cubes)
        && config.foregrounds().stream().allMatch(template -> template.cubeKey().isEmpty());
  }

  /** Halves the grid until it is small enough. */
  public static Config of(Config config, Predicate<Config> fits) {
    Config coarse = config;
    while (coarse.box().voxels() > MOST_VOXELS || !fits.test(coarse)) {
      Config coarser = halved(coarse);
      if (coarser.box().voxels() == coarse.box().voxels()) {
        break;
      }
      coarse = coarser;
    }
    return coarse;
  }

  /** The size on another grid, if the same share of the box is observed. */
  public static SurveySize scaled(SurveySize size, Box box) {
    double ratio = (double) box.voxels() / (double) size.voxels();
    return new SurveySize(
        box.voxels(),
        Math.round(ratio * (double) size.footprint()),
        Math.round(ratio * (double) size.observed()),
        Math.round(ratio * (double) size.extraValues()));
  }

  private static Config halved(Config config) {
    List<Axis> axes = config.box().axes();
    List<String> changes = new ArrayList<>();
    double voxelGrowth = 1;
    for (int a = 0; a < axes.size(); a++) {
      Axis axis = axes.get(a);
      int cells = axis.voxels() < 2 * FEWEST_CELLS ? axis.voxels() : axis.voxels() / 2;
      // The corner is the first voxel's centre, so it moves for the box's faces to stay.
      double corner = axis.corner() + (axis.length() / cells - axis.spacing()) / 2;
      changes.add("system.N" + a + "=" + cells);
      changes.add("system.Ndata" + a + "=");
      changes.add("system.L" + a + "=" + axis.length());
      changes.add("system.corner" + a + "=" + corner);
      voxelGrowth *= (double) axis.voxels() / cells;
    }
    for (CatalogueSettings catalogue : config.catalogues()) {
      if (catalogue.nmean().isPresent()) {
        changes.add(catalogue.name() + ".density=");
        changes.add(catalogue.name() + ".nmean=" + voxelGrowth * catalogue.nmean().getAsDouble());
      }
    }
    return config.with(changes.toArray(String[]::new));
  }
}
