package jares.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.io.hdf5.CubeReader;
import jares.io.hdf5.Hdf5Reader;
import jares.survey.CubeNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Quarter turns map a cube's voxels onto each other. So a turned box must hold the same survey as a
 * plain one, in the places that the stored rotation says.
 */
@Tag("slow")
class TurnedSurveyTest {
  private static final int SIDE = 16;
  private static final String RECIPE =
      """
      [system]
      N = 16
      voxel_size = 30
      NUM_MODES = 12
      NFOREGROUNDS = 1
      [cosmology]
      omega_m = 0.3111
      omega_b = 0.04897
      h100 = 0.6766
      sigma8 = 0.8102
      n_s = 0.9665
      [catalog_0]
      dataformat = NONE
      maskdata = box(10, 170, -20, 60)
      mask_floor = 0
      radial_selection = uniform
      zmin = 0.02
      zmax = 0.07
      density = 4e-3
      refbias = true
      fg_map_negative_list = 0
      fg_map_negative_values = 0.3
      [foreground_0]
      fgmap = dust_like
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--zeldovich", "--randoms=20"})
  void itHasTheSameCountsWindowAndTemplate(String kind) throws IOException {
    Path recipe = Files.writeString(folder.resolve("recipe.ini"), RECIPE);
    Commands.run(
        0,
        "mock",
        recipe,
        "--out",
        folder.resolve("mock"),
        kind,
        "--set=system.box_angles=90, 90, 180");
    Path ini = folder.resolve("mock/mock.ini");
    Commands.run(0, "run", ini, "--out", folder.resolve("turned"), "--samples=1");
    Commands.run(
        0, "run", ini, "--out", folder.resolve("plain"), "--samples=1", "--set=system.box_angles=");
    try (Hdf5Reader turned = Hdf5Reader.open(folder.resolve("turned/restart.h5_0"));
        Hdf5Reader plain = Hdf5Reader.open(folder.resolve("plain/restart.h5_0"))) {
      double[] rotation = turned.doubles("scalars/rotation", 9);
      assertThat(rotation).containsExactly(new double[] {0, 1, 0, 0, 0, 1, 1, 0, 0}, within(1e-12));
      CubeNames names = new CubeNames(0);
      for (String name : List.of(names.counts(), names.window(), CubeNames.sharedTemplate(0))) {
        double[][][] one = cube(turned, name);
        double[][][] other = cube(plain, name);
        double squares = 0;
        double differences = 0;
        for (int voxel = 0; voxel < SIDE * SIDE * SIDE; voxel++) {
          int x = voxel / SIDE / SIDE;
          int y = voxel / SIDE % SIDE;
          int z = voxel % SIDE;
          squares += one[x][y][z] * one[x][y][z];
          differences += Math.pow(one[x][y][z] - other[y][z][x], 2);
        }
        // The points of quadrature do not turn with the box, so a few cut voxels fare otherwise.
        assertThat(differences / squares).as(name).isLessThan(0.03);
      }
    }
  }

  private static double[][][] cube(Hdf5Reader file, String name) {
    double[][][] cube = new double[SIDE][SIDE][SIDE];
    CubeReader reader = file.cube(name, SIDE, SIDE, SIDE);
    IntStream.range(0, SIDE).forEach(x -> reader.read(x, cube[x]));
    return cube;
  }
}
