package jares.survey;

import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.fft.modes.Modes;
import jares.grid.Box;
import jares.grid.FootprintValues;
import jares.grid.PlaneSums;
import jares.parallel.Team;

/**
 * What a chain's memory depends on, over all ranks and the catalogues that have been read.
 *
 * @param footprint the voxels that any catalogue observes
 * @param observed the sum over the catalogues of the voxels that each observes
 * @param extraValues the same, with a voxel counted once for each array that not all catalogues
 *     have: its templates and its excess
 */
public record SurveySize(long voxels, long footprint, long observed, long extraValues) {
  public static SurveySize ofGrid(Box box) {
    return new SurveySize(box.voxels(), 0, 0, 0);
  }

  /** With one more catalogue, which widens the footprint to {@code union}. */
  public SurveySize plus(long seen, int extraArrays, long union) {
    return new SurveySize(voxels, union, observed + seen, extraValues + seen * extraArrays);
  }

  /** With one more catalogue, which is the last of {@code soFar}. Collective. */
  public SurveySize plus(Config config, CatalogueSettings catalogue, Survey soFar, Team team) {
    double[] sums =
        PlaneSums.over(
            team,
            soFar.box().n0(),
            2,
            (worker, x, out) -> {
              out[0] = soFar.plane(catalogue.index(), x).size();
              out[1] = soFar.observed(x).cardinality();
            });
    // The excess brings the counts less that.
    int extraArrays = catalogue.templateIds().size() + (config.hasExcess(catalogue) ? 2 : 0);
    return plus((long) sums[0], extraArrays, (long) sums[1]);
  }

  public double bytesOfModes(int fields) {
    return Modes.BYTES * fields * (double) voxels;
  }

  public double bytesOnFootprint(int arrays) {
    return FootprintValues.BYTES * arrays * (double) footprint;
  }

  public double bytesOnCatalogues(int arrays) {
    return Double.BYTES * arrays * (double) observed;
  }
}
