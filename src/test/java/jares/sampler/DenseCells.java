package jares.sampler;

import jares.base.Vectors;
import jares.config.Config;
import jares.config.catalogue.CellSettings;
import jares.grid.Box;
import jares.sky.Healpix;
import jares.sky.Ordering;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The covariance that a toy survey's patches and shells add to the contrast of two voxels of a
 * catalogue, from its definition.
 */
final class DenseCells {
  /** Coarse and fine patches, and shells, that overlap between the two catalogues. */
  static final List<String> KEYS =
      List.of(
          "model.likelihood=counts",
          "catalog_0.sky_patches=1",
          "catalog_0.radial_shells=14",
          "catalog_1.sky_patches=2",
          "catalog_1.radial_shells=11");

  private DenseCells() {}

  static String[] with(String... others) {
    return Stream.concat(KEYS.stream(), Stream.of(others)).toArray(String[]::new);
  }

  /** {@code rate} is V, and 0 where the catalogue does not observe. */
  static double[][] covariance(Config config, int catalogue, double[] rate) {
    double[][] sum = new double[rate.length][rate.length];
    for (int[] cell : labels(config, catalogue)) {
      // The amplitudes are white but along the cells' total rates.
      double[] total =
          IntStream.of(cell)
              .mapToDouble(
                  own ->
                      IntStream.range(0, rate.length)
                          .filter(i -> cell[i] == own)
                          .mapToDouble(i -> rate[i])
                          .sum())
              .toArray();
      double norm = Vectors.dot(total, rate, rate.length);
      for (int i = 0; i < rate.length; i++) {
        for (int j = 0; j < rate.length; j++) {
          sum[i][j] += (cell[i] == cell[j] ? 1 : 0) - total[i] * total[j] / norm;
        }
      }
    }
    return sum;
  }

  /** For the patches and the shells, if there are any: each voxel's cell. */
  static List<int[]> labels(Config config, int catalogue) {
    Box box = config.box();
    CellSettings cells = config.catalogues().get(catalogue).cells();
    List<double[]> places =
        IntStream.range(0, (int) box.voxels())
            .mapToObj(
                i ->
                    new double[] {
                      box.x().centre(i / box.n2() / box.n1()),
                      box.y().centre(i / box.n2() % box.n1()),
                      box.z().centre(i % box.n2())
                    })
            .toList();
    ToDoubleFunction<double[]> length = p -> Math.sqrt(Vectors.dot(p, p, 3));
    List<int[]> labels = new ArrayList<>();
    if (cells.nside() > 0) {
      Healpix grid = new Healpix(cells.nside(), Ordering.NESTED);
      labels.add(
          places.stream()
              .mapToInt(
                  p -> {
                    double r = length.applyAsDouble(p);
                    return r == 0 ? 0 : grid.pixel(p[0] / r, p[1] / r, p[2] / r);
                  })
              .toArray());
    }
    if (cells.shellWidth() > 0) {
      labels.add(
          places.stream()
              .mapToInt(p -> (int) (length.applyAsDouble(p) / cells.shellWidth()))
              .toArray());
    }
    return labels;
  }
}
