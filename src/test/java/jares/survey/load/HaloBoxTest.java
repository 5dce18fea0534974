package jares.survey.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.grid.LineOfSight;
import jares.io.AtomicFile;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Writer;
import jares.io.text.TestFiles;
import jares.survey.ObservedPlane;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nom.tam.fits.Fits;
import nom.tam.fits.TableHDU;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HaloBoxTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "400, 400, 340, 0, L2",
    "390, 390, 390, 0, L0",
    "400, 440, 400, 0, L1",
    "400, 400, 400, 0,",
    "400, 400, 400, 8,"
  })
  void haloesMustFillTheirBox(double x, double y, double z, double dispersion, String named) {
    Random random = new Random(1);
    String table =
        Stream.generate(
                () ->
                    random.nextDouble(x)
                        + " "
                        + random.nextDouble(y)
                        + " "
                        + (random.nextDouble(z) + dispersion * random.nextGaussian()))
            .limit(3000)
            .collect(Collectors.joining("\n", "x y z\n", "\n"));
    Surveys box = inBox(TestFiles.write(folder, table));
    if (named != null) {
      assertThatThrownBy(box::load)
          .hasMessageContainingAll("[system] " + named, "accept = box_size");
      box.set("accept=box_size");
    }
    assertThat(box.load().summaries().get(0).countSum()).isEqualTo(3000);
  }

  @Test
  void aBoxIsSeenAlongZUnlessItsObserverIsPlaced() {
    Surveys box = inBox(TestFiles.write(folder, "x y z\n1 2 3\n")).set("model.redshift_space=true");
    box.load();
    assertThat(box.said()).contains("plane-parallel, along z");
    assertThat(
            box.config()
                .with("system.corner0=0", "system.corner1=0", "system.corner2=0")
                .model()
                .lineOfSight())
        .isEqualTo(LineOfSight.OBSERVER);
    assertThat(box.set("model.line_of_sight=x").config().model().lineOfSight())
        .isEqualTo(LineOfSight.X);
  }

  @Test
  void anArrayOfPositionsIsXYAndZ() throws Exception {
    float[][] positions = {{10, 35, 60}, {395, 10, 210}};
    Path hdf5 = folder.resolve("haloes.h5");
    Hdf5Writer.write(
        hdf5,
        new Hdf5Content()
            .matrix("Position", new double[][] {{10, 35, 60}, {395, 10, 210}})
            .matrix("Velocity", new double[2][3]),
        AtomicFile::publish);
    Path fits = folder.resolve("haloes.fits");
    try (Fits file = new Fits()) {
      TableHDU<?> table = (TableHDU<?>) Fits.makeHDU(new Object[] {positions});
      table.setColumnName(0, "POS", null);
      file.addHDU(table);
      file.write(fits.toFile());
    }
    for (Path file : List.of(hdf5, fits)) {
      assertThat(Surveys.cube(inBox(file).load().survey(), ObservedPlane::count))
          .isEqualTo(Map.of(Surveys.voxel(8, 9, 10), 1.0, Surveys.voxel(7, 8, 0), 1.0));
    }
  }

  private Surveys inBox(Path haloes) {
    return new Surveys(folder)
        .galaxies("")
        .set("datafile=" + haloes, "run.SIMULATION=true", "halo_selection=none");
  }
}
