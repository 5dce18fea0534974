package jares.survey.check;

import jares.base.Log;
import jares.config.Config;
import jares.config.OpenKeys;
import jares.grid.Box;
import jares.grid.KBins;
import jares.parallel.Team;
import jares.survey.Survey;
import jares.survey.outline.GridFit;
import jares.survey.outline.Hull;
import java.util.Arrays;

/**
 * Points out a box or bins on which a chain would be slow, with the values to use.
 *
 * @param fittedAlready what the user had left open, and needs no advice on
 * @param survey in the configured box, but perhaps on a coarser grid
 * @param share of the box that is observed
 */
public record GridAdvice(
    Config config, OpenKeys fittedAlready, Survey survey, double share, Log log) {
  private static final double LITTLE_OBSERVED = 0.1;

  /** A fitted box, or fitted bins, are advised if they are this many times smaller or wider. */
  private static final double WORTHWHILE = 2;

  /** Collective. */
  public void give(Team team) {
    Box box = config.box();
    Box advised = box;
    double voxelSize = Math.rint(1e3 * StrictMath.cbrt(box.voxelVolume())) / 1e3;
    if (fittedAlready.voxelSize().isEmpty()
        && share < LITTLE_OBSERVED
        && voxelSize > 0
        && CoarseGrid.suits(config)) {
      Box fitted = hull(team).boxOf(voxelSize);
      if (WORTHWHILE * (double) fitted.voxels() <= (double) box.voxels()) {
        advised = fitted;
        log.warn(
            "only %.2g%% of the box is observed, which costs time and makes the band powers mix slowly. Give [system] voxel_size = %s and no N, L or corner keys, to have a box fitted. That is about %s",
            100 * share, voxelSize, GridFit.describe(fitted));
      }
    }
    double resolved = GridFit.resolvedWidth(share * box.voxelVolume() * (double) box.voxels());
    int bins = config.system().numModes();
    if (!fittedAlready.bins()
        && config.system().kEdges().isEmpty()
        && bins >= WORTHWHILE * KBins.countFor(box, resolved)) {
      log.warn(
          "the bins are %.2g h/Mpc wide, but the observed volume resolves only %.2g. Such narrow bins are strongly anticorrelated, and mix slowly. Set [system] NUM_MODES = %d, or leave out NUM_MODES and bin_width to have them fitted",
          KBins.kMax(box) / bins, resolved, KBins.countFor(advised, resolved));
    }
  }

  /** That of the observed voxels. Collective. */
  private Hull hull(Team team) {
    Box box = survey.box();
    Hull own = Hull.empty();
    for (int x = survey.slab().start(); x < survey.slab().end(); x++) {
      double centre = box.x().centre(x);
      survey.observed(x).stream()
          .forEach(
              voxel ->
                  own.include(
                      centre, box.y().centre(voxel / box.n2()), box.z().centre(voxel % box.n2())));
    }
    double[] below = Arrays.stream(own.low()).map(low -> -low).toArray();
    team.communicator().max(below);
    team.communicator().max(own.high());
    Arrays.setAll(own.low(), a -> -below[a] - box.axes().get(a).spacing() / 2);
    Arrays.setAll(own.high(), a -> own.high()[a] + box.axes().get(a).spacing() / 2);
    return own;
  }
}
