package jares.survey.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jares.base.InputException;
import jares.sky.Frame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CartesianTableTest {
  @TempDir Path folder;

  /** Each row is 300 Mpc/h away, where Planck's cosmology has z = 0.10255. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "X[Mpc/h] Y[Mpc/h] Z[Mpc/h] weight | 100 -200 200 2 | | 2 | 0",
        "id x[Mpc] y[Mpc] z[Mpc] | 7 147.798 -295.596 295.596 | | 1 | 0",
        "x y z | 100 -200 200 | | 1 | 1",
        "a b c d | 200 -200 100 2 | posx=3, posy=b, posz=1, weight=d | 2 | 1"
      })
  void aPositionGivesADirectionAndARedshift(
      String header, String row, String columns, double weight, int warnings) throws IOException {
    Catalogues read = read(header, row, columns);
    Galaxy galaxy = read.galaxies().get(0);
    assertThat(
            new double[] {galaxy.x(), galaxy.y(), galaxy.z(), galaxy.redshift(), galaxy.weight()})
        .containsExactly(new double[] {1.0 / 3, -2.0 / 3, 2.0 / 3, 0.10255, weight}, within(2e-5));
    assertThat(read.warnings().stream().filter(text -> text.contains("taken to be in Mpc/h")))
        .hasSize(warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x y z | 1e5 -2e5 2e5 | | beyond the horizon",
        "x[Mpc] y z | 100 -200 200 | | the same unit",
        "a b c | 100 -200 200 | posx=1, posy=2, z=3 | give all of posx, posy and posz"
      })
  void aDoubtfulPositionIsRefused(String header, String row, String columns, String message) {
    assertThatThrownBy(() -> read(header, row, columns))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private Catalogues read(String header, String row, String columns) throws IOException {
    Path file = Files.writeString(folder.resolve("survey.txt"), header + "\n" + row + "\n");
    return Catalogues.read(
        file, Frame.EQUATORIAL, false, columns == null ? Map.of() : Map.of("columns", columns));
  }
}
