package jares.io.formats;

import static jares.io.text.TestFiles.fixture;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import jares.SharedData;
import jares.base.InputException;
import jares.io.table.RowSelection;
import jares.io.table.Table;
import jares.io.text.TestFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {
  static final byte[] CSV =
      """
      RA [deg],DEC,Z,class,good,id,byte
      0,90,0.1,GALAXY,true,1,0
      150.25,-20.5,0.25,QSO,false,2,7
      359.5,0,,GALAXY,true,9223372036854775813,255
      """
          .getBytes(UTF_8);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "csv,",
    "tables.fits,1",
    "tables.fits,galaxies",
    "columns.h5,",
    "compound.h5,survey/galaxies"
  })
  void everyFormatGivesTheSameCellsGzippedOrNot(String name, String key) {
    byte[] content = name.equals("csv") ? CSV : fixture(name);
    for (byte[] bytes : List.of(content, TestFiles.gzip(content))) {
      Path file = TestFiles.write(folder, bytes);
      assertThat(column(file, key, "ra", "")).containsExactly(0.0, 150.25, 359.5);
      assertThat(column(file, key, "Dec", "")).containsExactly(90.0, -20.5, 0.0);
      assertThat(column(file, key, "z", "ra > 1")).containsExactly(0.25, Double.NaN);
      assertThat(column(file, key, "byte", "class == galaxy")).containsExactly(0.0, 255.0);
      assertThat(column(file, key, "byte", "good == false")).containsExactly(7.0);
      assertThat(column(file, key, "byte", "Z == 0.1")).containsExactly(0.0);
      assertThat(column(file, key, "byte", "Z != 0.1")).containsExactly(7.0);
      assertThat(column(file, key, "byte", "abs(dec) >= 20.5, dec < 90")).containsExactly(7.0);
      assertThat(column(file, key, "byte", "id == '9223372036854775813'")).containsExactly(255.0);
    }
  }

  @Test
  void fitsScalingNullsAndAsciiTables() {
    Path file = TestFiles.write(folder, fixture("tables.fits"));
    assertThat(column(file, "1", "scaled", "")).containsExactly(12.0, Double.NaN, 7.0);
    assertThat(column(file, "2", "1", "")).containsExactly(0.0, 150.25, 359.5);
    assertThat(column(file, "text", "dec", "")).containsExactly(90.0, -20.5, 0.0);
  }

  @Test
  void hdf5RowsStayInOrderAcrossBlocks() {
    double[] values = IntStream.range(0, 300_000).asDoubleStream().toArray();
    Path file = folder.resolve("long.h5");
    try (var out = HdfFile.write(file)) {
      out.putDataset("a", values);
      out.putDataset("b", values);
      out.putDataset("short", new double[] {1});
    }
    assertThat(column(file, null, "b", "a >= 262143, a < 262146"))
        .containsExactly(262143.0, 262144.0, 262145.0);
    assertThatThrownBy(() -> column(file, null, "short", "")).hasMessageContaining("has 1 rows");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "tables.fits;;flux;;holds arrays",
        "compound.h5;survey/galaxies;flux;;holds arrays",
        "compound.h5;;ra;;set datakey to one of /haloes, /original, /survey/galaxies",
        "tables.fits;stars;ra;;its tables are 1 GALAXIES, 2 TEXT",
        "tables.fits;;redshift;;its columns are 1 flux, 2 bits",
        "tables.fits;;12;;positions run from 1 to 11",
        "tables.fits;;class;;row 1: in column 7 (class), 'GALAXY' is not",
        "tables.fits;;ra;Z < 0.7 and dec > 0;with commas between conditions",
        "tables.fits;;ra;0.1 < Z < 0.7;with commas between conditions",
        "tables.fits;;ra;byte != O;the column holds numbers",
        "tables.fits;;ra;id == 9223372036854775813;quote it"
      })
  void explainsWhatCannotBeRead(
      String name, String key, String column, String select, String says) {
    Path file = TestFiles.write(folder, fixture(name));
    assertThatThrownBy(() -> column(file, key, column, select == null ? "" : select))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(says);
  }

  @ParameterizedTest
  @CsvSource({"tables.fits,1000", "tables.fits,6000", "tables.fits,11600", "columns.h5,3000"})
  void aTruncatedFileIsCalledThat(String name, int length) {
    Path file = TestFiles.write(folder, Arrays.copyOf(fixture(name), length));
    assertThatThrownBy(() -> column(file, null, "byte", "")).hasMessageContaining("truncated");
  }

  @Test
  void anAbsurdNumberOfAxesIsRefused() {
    String text =
        new String(fixture("tables.fits"), StandardCharsets.ISO_8859_1)
            .replace("NAXIS   =                    2", "NAXIS   =           2000000000");
    Path file = TestFiles.write(folder, text.getBytes(StandardCharsets.ISO_8859_1));
    assertThatThrownBy(() -> Tables.open(file)).hasMessageContaining("NAXIS = 2000000000");
  }

  @Test
  void caseBreaksATieBetweenNames() {
    Path file = TestFiles.write(folder, "m M ab AB\n1 2 3 4\n");
    assertThat(column(file, null, "M", "")).containsExactly(2.0);
    assertThatThrownBy(() -> column(file, null, "Ab", "")).hasMessageContaining("several columns");
  }

  @Test
  void aMapIsNoTable() {
    Path map = SharedData.file("data/stars/gaiadr3.nside64.densmap.fits");
    assertThatThrownBy(() -> Tables.open(map)).hasMessageContaining("is a HEALPix map");
  }

  static List<Double> column(Path file, String key, String name, String select) {
    List<Double> values = new ArrayList<>();
    try (Table table = Tables.open(file, key)) {
      int column = table.columns().index(name);
      RowSelection selection = new RowSelection(select, table);
      while (table.next()) {
        if (selection.accepts()) {
          values.add(table.number(column));
        }
      }
    }
    return values;
  }
}
