package jares.io.hdf5;

import static jares.io.hdf5.Hdf5Fixtures.cells;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.io.binary.TableContent;
import jares.io.text.Heading;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which astropy, pandas and hdf5plugin store a table. */
class Hdf5DialectTest {
  @Test
  void astropysHeaderGivesUnitsFramesAndMasks() {
    TableContent table = cells("astropy", null);
    assertThat(table.headings())
        .contains(new Heading("ra", "hourangle"), new Heading("c.dec", "deg", "fk4 1950.0"));
    assertThat(table.numbers("z")).containsExactly(0.125, Double.NaN, 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "table", "table/table", "columns", "indexed"})
  void aFrameFromPandasIsReadByItsNames(String key) {
    TableContent table = cells("pandas", key);
    assertThat(table.numbers("ra")).containsExactly(0, 150.25, 359.5);
    assertThat(table.numbers("dec")).containsExactly(90, -20.5, 0);
    assertThat(table.numbers("n")).containsExactly(1, 2, 3);
    assertThat(table.numbers("good")).containsExactly(1, 0, 1);
  }

  @Test
  void pandasStringsAreReadUnlessTheyArePickled() {
    assertThat(cells("pandas", "table").texts("name")).containsExactly("a", "b", "c");
    assertThatThrownBy(() -> cells("pandas", "fixed").texts("name"))
        .hasMessageContainingAll("column 5 (name) was pickled by pandas", "to_parquet");
  }

  @Test
  void aPluginsFilterIsUndone() {
    TableContent table = cells("plugins", null);
    for (String filter : new String[] {"LZ4", "Zstd", "Bitshuffle", "Blosc"}) {
      assertThat(table.numbers(filter)).as(filter).isEqualTo(Hdf5Fixtures.roots());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"blosclz", "lz4", "lz4hc", "snappy", "zlib", "zstd"})
  void bloscIsUndoneUnderEveryCodecAndShuffle(String codec) {
    for (String shuffle : new String[] {"none", "byte", "bit"}) {
      TableContent table = cells("blosc", codec + "_" + shuffle);
      assertThat(table.numbers("steps"))
          .as(shuffle)
          .isEqualTo(byRow(row -> Math.floorDiv(row, 1000) / 3.0));
      assertThat(table.numbers("cycle")).as(shuffle).isEqualTo(byRow(row -> row % 7));
    }
  }

  @Test
  void bloscsDistantCopiesAndItsFramesOfPandasAreRead() {
    assertThat(cells("blosc", "blosclz_none").numbers("far"))
        .isEqualTo(byRow(row -> row % 9050 < 50 ? Math.pow(row % 9050, 3) % 251 : 0));
    assertThat(cells("blosc", "frame").numbers("ra")).containsExactly(0, 150.25, 359.5);
  }

  private static double[] byRow(IntToDoubleFunction value) {
    return IntStream.range(0, 70_000).mapToDouble(value).toArray();
  }

  @Test
  void eachFrameIsOneTable() {
    assertThatThrownBy(() -> cells("pandas", null).headings())
        .hasMessageContaining("one of /columns, /fixed, /indexed, /table. ");
  }
}
