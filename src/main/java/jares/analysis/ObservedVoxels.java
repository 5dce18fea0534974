package jares.analysis;

import jares.config.catalogue.CatalogueSettings;
import jares.grid.Box;
import jares.store.StoredRestart;
import jares.survey.CubeNames;
import java.util.function.Consumer;

/** Where the catalogues of a stored chain observe. */
public final class ObservedVoxels {
  private ObservedVoxels() {}

  /** Gives each voxel's centre on the frame's axes, once for each catalogue that has it. */
  public static void forEach(PooledPosterior posterior, Consumer<double[]> visitor) {
    Box box = posterior.config().box();
    try (StoredRestart restart = StoredRestart.open(posterior.folder().files())) {
      for (CatalogueSettings catalogue : posterior.config().catalogues()) {
        for (int x = 0; x < box.n0(); x++) {
          double[][] window = restart.plane(new CubeNames(catalogue.index()).window(), x);
          for (int voxel = 0; voxel < box.n1() * box.n2(); voxel++) {
            if (window[voxel / box.n2()][voxel % box.n2()] > 0) {
              visitor.accept(box.centreInFrame(x, voxel));
            }
          }
        }
      }
    }
  }
}
