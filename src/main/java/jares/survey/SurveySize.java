package jares.survey;

import jares.grid.Box;

/**
 * What a chain's memory depends on, over all ranks and the catalogues that have been read.
 *
 * @param footprint the voxels that any catalogue observes
 * @param observed the sum over the catalogues of the voxels that each observes
 * @param extraValues the same, with a voxel counted once for each array that not all catalogues
 *     have: its templates, local noise and randoms
 */
public record SurveySize(long voxels, long footprint, long observed, long extraValues) {
  public static SurveySize ofGrid(Box box) {
    return new SurveySize(box.voxels(), 0, 0, 0);
  }

  /** With one more catalogue, which widens the footprint to {@code union}. */
  public SurveySize plus(long seen, int extraArrays, long union) {
    return new SurveySize(voxels, union, observed + seen, extraValues + seen * extraArrays);
  }

  /** Of so many arrays of doubles. */
  public double bytesOnGrid(int arrays) {
    return Double.BYTES * arrays * (double) voxels;
  }

  public double bytesOnFootprint(int arrays) {
    return Double.BYTES * arrays * (double) footprint;
  }

  public double bytesOnCatalogues(int arrays) {
    return Double.BYTES * arrays * (double) observed;
  }
}
