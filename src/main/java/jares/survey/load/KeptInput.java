package jares.survey.load;

import jares.config.Config;
import jares.io.hdf5.Hdf5Reader;
import jares.survey.CubeNames;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.window.StoredCube;
import jares.survey.window.WindowSource;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * A catalogue with randoms as its chain has gridded it, so that a resume need not do that again.
 */
record KeptInput(Config config, CubeNames names, Path restart) implements CatalogueInput {
  @Override
  public WindowSource window() {
    return new StoredCube(restart, names.window());
  }

  @Override
  public boolean fillsSkyTemplates() {
    return true;
  }

  @Override
  public double count(SlabWork work, List<ObservedPlane> planes) {
    fill(
        work,
        config.system().testMode() ? names.replacedCounts() : names.counts(),
        planes,
        ObservedPlane::count);
    for (int e = 0; e < config.catalogues().get(names.catalogue()).templateIds().size(); e++) {
      int entry = e;
      fill(work, names.template(entry), planes, plane -> plane.templates()[entry]);
    }
    try (Hdf5Reader file = Hdf5Reader.open(restart)) {
      return file.number(names.noiseScale());
    }
  }

  @Override
  public List<ObservedPlane> complete(SlabWork work, List<ObservedPlane> planes, double nmean) {
    boolean local = config.model().localNoise();
    List<ObservedPlane> whole =
        planes.stream()
            .map(
                plane ->
                    plane
                        .withExcess(new double[plane.size()])
                        .withNoise(new double[local ? plane.size() : 0]))
            .toList();
    fill(work, names.excess(), whole, ObservedPlane::excess);
    if (local) {
      fill(work, names.noise(), whole, ObservedPlane::noise);
    }
    return whole;
  }

  private void fill(
      SlabWork work,
      String cube,
      List<ObservedPlane> planes,
      Function<ObservedPlane, double[]> target) {
    new StoredCube(restart, cube).fill(work, 1, planes, target);
  }
}
