package jares.store;

import jares.base.Text;
import jares.config.catalogue.CatalogueSettings;
import jares.io.hdf5.Hdf5Content;
import jares.model.spectrum.BinnedFiducial;
import jares.survey.CubeNames;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What reading a chain's inputs gave, besides the gridded survey.
 *
 * @param griddedBy the release that read them
 * @param randomsOnSky by catalogue, for those that have randoms
 * @param warnings each one about the configuration or the files
 */
public record InputFindings(
    String griddedBy,
    BinnedFiducial fiducial,
    Map<Integer, double[]> randomsOnSky,
    List<String> warnings) {
  /** Those that a folder has stored. */
  public static InputFindings of(RunFolder folder) {
    try (StoredRestart restart = StoredRestart.open(folder.files())) {
      return new InputFindings(
          restart.griddedBy(),
          new BinnedFiducial(
              restart.priorPower(folder),
              restart.bandShape(folder.model().bins()),
              restart.voxelWindow(folder)),
          folder.config().catalogues().stream()
              .filter(CatalogueSettings::hasRandoms)
              .map(CatalogueSettings::index)
              .collect(Collectors.toMap(c -> c, restart::randomsOnSky)),
          restart.warnings(folder.model()));
    }
  }

  void addTo(Hdf5Content content) {
    content
        .text(StoredRestart.GRIDDED_BY, griddedBy)
        .doubles(StoredRestart.PRIOR_POWER, fiducial.power())
        .doubles(StoredRestart.BAND_SHAPE, fiducial.shape().factors());
    randomsOnSky.forEach((c, map) -> content.doubles(new CubeNames(c).sky(), map));
    for (int i = 0; i < warnings.size(); i++) {
      content.text(Text.format("%s/%05d", StoredRestart.WARNINGS, i), warnings.get(i));
    }
  }
}
