package jares.survey;

/**
 * The voxels of one plane that one catalogue observes. All arrays run over those voxels.
 *
 * @param voxel y * N2 + z, ascending
 * @param count N, the galaxies or their summed weights
 * @param window R, above 0
 * @param growth D, which is 1 unless the model has a light cone
 * @param templates F, one array for each entry of the catalogue's template list
 */
public record ObservedPlane(
    int[] voxel, double[] count, double[] window, double[] growth, double[][] templates) {
  /** Those of all planes of all catalogues. */
  public static double bytes(SurveySize size) {
    return size.bytesOnCatalogues(3)
        + (double) (Integer.BYTES * size.observed() + Double.BYTES * size.templateValues());
  }

  public int size() {
    return voxel.length;
  }
}
