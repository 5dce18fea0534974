package jares.survey.load;

import jares.config.catalogue.CatalogueSource.Cubes;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.window.StoredCube;
import jares.survey.window.WindowSource;
import java.util.List;

/** Counts and a window that are already on the grid. */
record CubeInput(Cubes source) implements CatalogueInput {
  @Override
  public WindowSource window() {
    return new StoredCube(source.file(), source.windowKey());
  }

  @Override
  public double count(SlabWork work, List<ObservedPlane> planes, CountGrid.Listener listener) {
    new StoredCube(source.file(), source.countsKey()).fill(work, 1, planes, ObservedPlane::count);
    return 1;
  }
}
