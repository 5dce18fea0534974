package jares.io.hdf5;

import static jares.io.hdf5.Hdf5Fixtures.cells;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.io.binary.TableCells;
import jares.io.text.Heading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which astropy, pandas and hdf5plugin store a table. */
class Hdf5DialectTest {
  @Test
  void astropysHeaderGivesUnitsFramesAndMasks() {
    TableCells table = cells("astropy", null);
    assertThat(table.headings())
        .contains(new Heading("ra", "hourangle"), new Heading("c.dec", "deg", "fk4 1950.0"));
    assertThat(table.numbers("z")).containsExactly(0.125, Double.NaN, 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "table", "table/table", "columns", "indexed"})
  void aFrameFromPandasIsReadByItsNames(String key) {
    TableCells table = cells("pandas", key);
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
  void aPluginsFilterIsUndoneOrNamed() {
    TableCells table = cells("plugins", null);
    for (String filter : new String[] {"LZ4", "Zstd", "Bitshuffle"}) {
      assertThat(table.numbers(filter)).as(filter).isEqualTo(Hdf5Fixtures.roots());
    }
    assertThatThrownBy(() -> table.numbers("Blosc"))
        .hasMessageContaining("filter blosc (number 32001), which is not supported; save it");
  }

  @Test
  void eachFrameIsOneTable() {
    assertThatThrownBy(() -> cells("pandas", null).headings())
        .hasMessageEndingWith("one of /columns, /fixed, /indexed, /table");
  }
}
