package jares.io.hdf5;

import static jares.io.hdf5.Hdf5Fixtures.cells;
import static jares.io.hdf5.Hdf5Fixtures.roots;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.InputException;
import jares.io.binary.TableContent;
import jares.io.text.Heading;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Values are those that h5py was given, however it stored them. */
@ParameterizedClass
@ValueSource(strings = {"earliest", "v110", "latest"})
class Hdf5StorageTest {
  @Parameter String libver;

  @Test
  void columnsInEveryLayoutAndFilter() {
    TableContent table = cells(libver, "columns");
    assertThat(table.headings()).hasSize(9);
    for (Heading column : table.headings()) {
      assertThat(table.numbers(column.name())).as(column.name()).isEqualTo(roots());
    }
  }

  @Test
  void cubesThatCanBeResized() {
    try (Hdf5Reader file = Hdf5Reader.open(Hdf5Fixtures.path(libver))) {
      assertThat(file.children("cubes")).hasSize(5);
      for (String name : file.children("cubes")) {
        CubeReader cube = file.cube("cubes/" + name, 6, 5, 4);
        double[] values =
            IntStream.range(0, 6)
                .boxed()
                .flatMap(x -> Arrays.stream(cube.plane(x)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        assertThat(values).as(name).isEqualTo(roots());
      }
    }
  }

  @Test
  void whatWasNeverWrittenHasTheFillValue() {
    double[] expected = new double[140_000];
    Arrays.fill(expected, -1);
    IntStream.of(0, 5, 100, 300, 1500, 139_999).forEach(row -> expected[row] = row);
    TableContent table = cells(libver, "sparse");
    assertThat(Arrays.mismatch(table.numbers("fixed"), expected)).isEqualTo(-1);
    assertThat(Arrays.mismatch(table.numbers("growing"), expected)).isEqualTo(-1);
    assertThat(Arrays.stream(table.numbers("unwritten")).distinct()).containsExactly(1.0);
    try (Hdf5Reader file = Hdf5Reader.open(table.file())) {
      CubeReader cube = file.cube("filled_cube");
      assertThat(cube.plane(1)[1]).containsExactly(2, 2);
      assertThat(cube.plane(2)[1]).containsExactly(0.5, 0.5);
    }
  }

  @Test
  void gapsWithoutAFillValueGetAWarning() {
    TableContent table = cells(libver, "sparse");
    assertThat(table.warningsAfterReading("fixed")).isEmpty();
    assertThat(table.warningsAfterReading("no_fill"))
        .singleElement()
        .asString()
        .contains("(no_fill) has rows that were never written");
  }

  @Test
  void everyTypeAsADatasetAndAsAMember() {
    for (String key : List.of("types/group", "types/compound")) {
      TableContent table = cells(libver, key);
      assertThat(table.numbers("i1")).containsExactly(-128, 0, 127);
      assertThat(table.numbers("u2")).containsExactly(0, 1, 65535);
      assertThat(table.numbers("i4")).containsExactly(-0x1p31, -1, 7);
      assertThat(table.numbers("u8")).containsExactly(4, 0x1p63, 0x1p64);
      assertThat(table.texts("u8")).endsWith("18446744073709551615");
      assertThat(table.numbers("f2")).containsExactly(-1.5, 0x1p-24, NaN);
      assertThat(table.numbers("f4")).containsExactly(0, 150.25, 359.5);
      assertThat(table.numbers("long")).containsExactly(90, -20.5, 0);
      assertThat(table.numbers("flag")).containsExactly(1, 0, 1);
      assertThat(table.numbers("text")).containsExactly(1.5, NaN, -2);
      refused(table, "complex", "holds complex values");
      refused(table, "opaque", "holds opaque values");
    }
  }

  @Test
  void aFeatureThatIsNotReadIsNamedAndSparesTheOtherColumns() {
    TableContent table = cells(libver, "unsupported");
    assertThat(table.numbers("dec")).containsExactly(90, -20.5, 0);
    Map.of(
            "scaleoffset", "filter scaleoffset (number 6), which is not supported; save it without",
            "external", "external raw files",
            "virtual", "is a virtual dataset",
            "unwritten", "never written",
            "ragged", "arrays of varying length",
            "dangling", "is a link to /nowhere")
        .forEach((column, says) -> refused(table, column, says));
  }

  @Test
  void attributesGiveUnitsFramesScalesAndMissingValues() {
    TableContent table = cells(libver, "survey/attributes");
    assertThat(table.headings())
        .contains(
            new Heading("ra", "rad", "FK4 1950.0"), new Heading("dec", "arcmin", "FK4 1950.0"));
    assertThat(table.numbers("z")).containsExactly(6, NaN, 16);
    assertThat(table.numbers("link")).containsExactly(90, -20.5, 0);
    assertThat(cells(libver, "listed").headings())
        .containsExactly(new Heading("ra", "deg", "fk4"), new Heading("dec", "rad", "fk4"));
  }

  @Test
  void greekNamesStayApart() {
    assertThat(cells(libver, "survey/attributes").numbers("α")).containsExactly(0, 150.25, 359.5);
  }

  @Test
  void aUnitOfNoColumnInParticularIsNotGuessedAt() {
    TableContent table = cells(libver, "vague");
    assertThat(table.headings()).containsExactly(new Heading("ra", ""), new Heading("dec", ""));
    assertThat(table.warningsAfterReading("ra")).singleElement().asString().contains("units = rad");
  }

  @Test
  void severalTablesAreListedAndEndlessRowsRefused() {
    assertThatThrownBy(() -> cells(libver, null).headings())
        .hasMessageContainingAll("several tables", "/columns, ", "/types/compound, ");
    assertThatThrownBy(() -> cells(libver, "endless").headings())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("claims 1,000,000,000,000,000 rows");
  }

  private static void refused(TableContent table, String column, String says) {
    assertThatThrownBy(() -> table.numbers(column))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(table.file().toString(), "(" + column + ")", says)
        .hasMessageNotContaining("damaged");
  }
}
