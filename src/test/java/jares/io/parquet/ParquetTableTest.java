package jares.io.parquet;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jares.SharedData;
import jares.base.InputException;
import jares.io.binary.TableContent;
import jares.io.formats.Tables;
import jares.io.table.Table;
import jares.io.text.Heading;
import jares.io.text.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are those of {@code make_fixtures.py}. */
class ParquetTableTest {
  private static final double[] ROW_OR_NULL =
      IntStream.range(0, 150)
          .mapToDouble(row -> row % 7 == 3 || (row >= 40 && row < 80) ? NaN : row)
          .toArray();

  static Path fixture(String name) {
    return Path.of("src/test/resources/jares/io/parquet", name + ".parquet");
  }

  private static TableContent cells(String name) {
    return new TableContent(fixture(name), null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pages-v1", "pages-v2"})
  void readsEveryCodecAndEncodingAcrossPagesAndGroups(String name) {
    TableContent table = cells(name);
    assertThat(table.headings()).hasSize(11);
    for (Heading column : table.headings().subList(0, 10)) {
      assertThat(table.numbers(column.name())).as(column.name()).isEqualTo(ROW_OR_NULL);
    }
    assertThat(table.numbers("row")).isEqualTo(IntStream.range(0, 150).asDoubleStream().toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 31, 125})
  void aColumnThatIsAskedForInFewRowsStaysInStep(int step) {
    try (Table table = Tables.open(fixture("pages-v2"))) {
      assertThat(table.rows()).hasValue(150);
      for (int row = 0; table.next(); row++) {
        for (int column = 0; column < 10 && row % step == step - 1; column++) {
          assertThat(Double.valueOf(table.number(column)))
              .isEqualTo(Double.valueOf(ROW_OR_NULL[row]));
        }
      }
    }
  }

  @Test
  void readsEveryTypeBehindNestedColumns() {
    TableContent table = cells("types");
    assertThat(table.numbers("i1")).containsExactly(-128, NaN, 127);
    assertThat(table.numbers("u4")).containsExactly(0, 0x1p31, 0x1p32 - 1);
    assertThat(table.numbers("u8")).containsExactly(4, 0x1p63, 0x1p64);
    assertThat(table.texts("u8")).endsWith("18446744073709551615");
    assertThat(table.numbers("f2")).containsExactly(-1.5, 0x1p-24, NaN);
    assertThat(table.numbers("f4")).containsExactly(0.1f, NaN, 2);
    assertThat(table.numbers("flag")).containsExactly(1, NaN, 0);
    assertThat(table.numbers("decimal")).containsExactly(-1.25, NaN, 300.5);
    assertThat(table.numbers("wide_decimal")).containsExactly(-1.25, NaN, 300.5);
    assertThat(table.numbers("nothing")).containsExactly(NaN, NaN, NaN);
    assertThat(table.texts("class")).containsExactly("GALAXY", "", "QSO");
    try (Table open = Tables.open(table.file())) {
      assertThat(open.isSinglePrecision(open.columns().index("f4"))).isTrue();
      assertThat(open.isSinglePrecision(open.columns().index("decimal"))).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "list, column 1 (list) holds arrays",
    "struct, nested fields",
    "time, timestamp type",
    "class, 'row 1: in column 11 (class), ''GALAXY'' is not'",
    "brotli, 'brotli, which is not supported; save it with compression = snappy'"
  })
  void namesWhatItDoesNotRead(String column, String says) {
    assertThatThrownBy(() -> cells("types").numbers(column))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("types.parquet", says)
        .hasMessageNotContaining("damaged");
  }

  @Test
  void usesAstropysUnitsFramesAndMasks() {
    assertThat(cells("astropy").headings())
        .contains(new Heading("ra", "hourangle"), new Heading("c.dec", "deg", "fk4 1950.0"));
    assertThat(cells("astropy").numbers("z")).containsExactly(90, NaN, 0);
  }

  @Test
  void usesTheUnitsAndFramesOfArrowAndOfAVotableHeader() {
    assertThat(cells("arrow").headings())
        .containsExactly(new Heading("ra", "rad", "FK5 1975"), new Heading("dec", "", "FK5 1975"));
    assertThat(cells("votable").headings())
        .containsExactly(
            new Heading("ra", "rad", "FK4 B1950"), new Heading("dec", "deg", "FK4 B1950"));
    assertThatThrownBy(() -> cells("entity").headings()).hasMessageContaining("VOTable header");
  }

  @Test
  void readsAFrameFromPandasGzippedOrNot(@TempDir Path folder) throws IOException {
    Path packed = TestFiles.write(folder, TestFiles.gzip(Files.readAllBytes(fixture("pandas"))));
    assertThat(new TableContent(packed, null).numbers("n")).containsExactly(1, NaN, 3);
    assertThat(cells("pandas").texts("class")).containsExactly("GALAXY", "QSO", "GALAXY");
  }

  @Test
  void readsNoRowsAndAPageThatIsKeptOffTheHeap() {
    assertThat(cells("empty").numbers("ra")).isEmpty();
    double[] steps =
        IntStream.range(0, 600_000)
            .mapToLong(row -> row / 100_000 * 0x0101010101010101L)
            .asDoubleStream()
            .toArray();
    assertThat(Arrays.mismatch(cells("large-page").numbers("x"), steps)).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({"data, 21875, 7665.978, 17726", "rand_5x, 109375, 38481.991, 45926"})
  void the2dflensCataloguesHaveTheirKnownSums(String name, int rows, double weight, int redshifts) {
    TableContent table =
        new TableContent(SharedData.file("data/2dflens/2dflens_kidss_" + name + ".pqt"), null);
    assertThat(table.numbers("patch")).hasSize(rows);
    assertThat(Arrays.stream(table.numbers("wei")).sum()).isCloseTo(weight, within(5e-4));
    assertThat(Arrays.stream(table.numbers("redshift")).distinct().count()).isEqualTo(redshifts);
    assertThat(Arrays.stream(table.numbers("redshift"))).allMatch(z -> z >= 0.15 && z <= 0.70);
    assertThat(Arrays.stream(table.numbers("RA"))).allMatch(ra -> ra > 329.5 || ra < 52.8);
    assertThat(Arrays.stream(table.numbers("Dec"))).allMatch(dec -> dec > -35.8 && dec < -26.2);
  }
}
