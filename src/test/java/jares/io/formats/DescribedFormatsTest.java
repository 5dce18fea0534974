package jares.io.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import jares.SharedData;
import jares.base.InputException;
import jares.io.table.Table;
import jares.io.text.Heading;
import jares.io.text.TestFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The formats whose headers describe their columns, as astropy and the archives write them. */
class DescribedFormatsTest {
  static final String VIZIER =
      """
      #RESOURCE=yCat_7259
      #Name: VII/259/6dfgs
      #Column\tRAJ2000\t(A11)\tRight ascension (J2000)\t[ucd=pos.eq.ra]
      #Column\tDEC\t(F6.2)\tDeclination (J2000)\t[ucd=pos.eq.dec]
      #Column\tbyte\t(I3)\t? A flag
      RAJ2000\tDEC\tbyte
      "h:m:s"\tdeg\t\s
      -----------\t------\t---
      00 00 00.00\t+90.00\t  0
      10 01 00.00\t-20.50\t\s\s\s

      """;

  private static final String READ_ME =
      """
      File Summary:
      --------------------------------------------------------------------------------
       FileName      Lrecl  Records   Explanations
      --------------------------------------------------------------------------------
      table1.dat        12        2   Galaxies
      --------------------------------------------------------------------------------
      Byte-by-byte Description of file: table1.dat
      --------------------------------------------------------------------------------
         Bytes Format Units   Label     Explanations
      --------------------------------------------------------------------------------
         1-  6  F6.2  deg     RAdeg     Right ascension (B1950)
         7- 12  F6.2  mag     Vmag      ?=99.99 Magnitude
      --------------------------------------------------------------------------------
      """;

  private static final String VOTABLE =
      "<VOTABLE><RESOURCE><TABLE><FIELD name='a' datatype='double'/><DATA>%s</DATA></TABLE>%s</RESOURCE></VOTABLE>";
  private static final String ONE_ROW = "<TABLEDATA><TR><TD>1</TD></TR></TABLEDATA>";

  @TempDir Path folder;

  static Stream<String> fixtures() {
    return Stream.of(
        "table.ecsv",
        "masks.ecsv",
        "table.tbl",
        "table.mrt",
        "tabledata.vot",
        "binary.vot",
        "binary2.vot");
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void eachGivesTheSameCellsUnitsAndNullsGzippedOrNot(String name) {
    for (byte[] bytes : List.of(TestFiles.fixture(name), TestFiles.gzip(TestFiles.fixture(name)))) {
      Path file = TestFiles.write(folder, bytes);
      assertThat(TableTest.column(file, null, "ra", "")).containsExactly(0.0, 150.25, 359.5);
      assertThat(TableTest.column(file, null, "z", "dec < 90")).containsExactly(0.25, Double.NaN);
      assertThat(TableTest.column(file, null, "byte", "class == galaxy"))
          .containsExactly(0.0, 255.0);
      assertThat(TableTest.column(file, null, "byte", "z <= 0.1")).containsExactly(0.0);
      assertThat(heading(file, 1).unit()).isEqualTo("deg");
    }
  }

  /** Text that is cut at the end of a row, and states no count, is a sound shorter table. */
  @ParameterizedTest
  @MethodSource("fixtures")
  void noCutGivesAWrongCell(String name) {
    byte[] whole = TestFiles.fixture(name);
    int refused = 0;
    for (int length = 1; length < whole.length; length += length < whole.length - 200 ? 7 : 1) {
      try {
        List<Double> read =
            TableTest.column(
                TestFiles.write(folder, Arrays.copyOf(whole, length)), null, "dec", "");
        assertThat(read).isEqualTo(List.of(90.0, -20.5, 0.0).subList(0, read.size()));
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void aCutWithinTheRowsIsCalledThat(String name) {
    String text = new String(TestFiles.fixture(name), StandardCharsets.UTF_8);
    int end =
        name.startsWith("binary") ? text.indexOf("</STREAM>") - 30 : text.lastIndexOf("359.5") + 3;
    assertRefused(text.substring(0, end), "truncated");
  }

  @Test
  void vizierHasUnitsBlanksAndPerhapsSeveralTables() {
    Path file = TestFiles.write(folder, VIZIER);
    assertThat(TableTest.column(file, null, "byte", "")).containsExactly(0.0, Double.NaN);
    assertThat(heading(file, 0)).isEqualTo(new Heading("RAJ2000", "h:m:s", "J2000"));
    String two = VIZIER + VIZIER.replace("6dfgs", "spectra").replace("+90", "+80");
    assertRefused(two, "set datakey");
    assertThat(TableTest.column(TestFiles.write(folder, two), "VII/259/spectra", "dec", ""))
        .containsExactly(80.0, -20.5);
    assertRefused(VIZIER + "#INFO\tQUERY_STATUS=OVERFLOW\n", "no limit on the rows");
  }

  @Test
  void aLastRowWithoutALineBreakIsDoubtedByItsLength() {
    String head = "# %ECSV 1.0\n# ---\n# datatype: [{name: a}]\na\n0.25\n0.125\n";
    assertThat(warnings(TestFiles.write(folder, head + "0.375"), null)).isEmpty();
    assertThat(warnings(TestFiles.write(folder, head + "0.37"), null))
        .singleElement()
        .asString()
        .contains("no line break");
    assertRefused(head + "0.3", "truncated");
  }

  @Test
  void aReadMeDescribesTheTableBesideIt() throws IOException {
    Files.writeString(folder.resolve("ReadMe"), READ_ME);
    Path file = Files.writeString(folder.resolve("table1.dat"), "150.25-12.50\n 10.00 99.99\n");
    assertThat(TableTest.column(file, null, "Vmag", "")).containsExactly(-12.5, Double.NaN);
    assertThat(heading(file, 0)).isEqualTo(new Heading("RAdeg", "deg", "B1950"));
    Files.writeString(file, "150.25-12.50\n");
    assertThatThrownBy(() -> TableTest.column(file, null, "Vmag", ""))
        .hasMessageContaining("promises 2");
  }

  @Test
  void aVoTableSaysWhatIsMissingOrLeftOver() {
    assertRefused(
        VOTABLE.formatted(ONE_ROW, "<INFO name='QUERY_STATUS' value='OVERFLOW'/>"),
        "rows are missing");
    assertRefused(
        VOTABLE.formatted(
            ONE_ROW,
            "<TABLE name='more'><FIELD name='a' datatype='int'/><DATA>"
                + ONE_ROW
                + "</DATA></TABLE>"),
        "2 more");
    assertRefused(VOTABLE.formatted("<FITS/>", ""), "save the VOTable as TABLEDATA");
    assertRefused("<html><body>Not found</body></html>", "no VOTable");
  }

  @Test
  void xmlNeverExpandsAnEntityNorOpensAnotherFile() {
    Path other = TestFiles.write(folder, "7");
    String row = VOTABLE.formatted(ONE_ROW.replace("1", "&x;"), "");
    assertRefused(
        "<!DOCTYPE VOTABLE [<!ENTITY x SYSTEM '" + other.toUri() + "'>]>" + row, "entity");
    assertRefused("<!DOCTYPE VOTABLE [<!ENTITY x '7'>]>" + row, "entity");
    Path definitions = TestFiles.write(folder, "<!ENTITY x '7'>");
    String withDtd = "<!DOCTYPE VOTABLE SYSTEM '" + definitions.toUri() + "'>";
    assertRefused(withDtd + row, "entity");
    assertThat(
            TableTest.column(
                TestFiles.write(folder, withDtd + VOTABLE.formatted(ONE_ROW, "")), null, "a", ""))
        .containsExactly(1.0);
    assertRefused(
        VOTABLE.formatted("<BINARY><STREAM href='" + other.toUri() + "'/></BINARY>", ""),
        "nothing outside");
  }

  @Test
  void whatIsTooLargeIsRefused() {
    String huge = "1".repeat(17 << 20);
    assertRefused(VOTABLE.formatted(ONE_ROW.replace("1", huge), ""), "limit");
    assertRefused(
        VOTABLE
            .formatted("<BINARY><STREAM encoding='base64'>f////w==</STREAM></BINARY>", "")
            .replace("'double'", "'char' arraysize='*'"),
        "limit");
    assertRefused(
        "# %ECSV 1.0\n"
            + "# a: 1234567890123456789012345678901234567890\n".repeat(100_000)
            + "a\n1\n",
        "at most");
    for (String name : List.of("table.ecsv", "table.tbl", "table.mrt")) {
      assertRefused(
          new String(TestFiles.fixture(name), StandardCharsets.UTF_8) + huge + "\n", "line");
    }
  }

  @Test
  void furtherFitsTablesAreNamed() {
    Path file = TestFiles.write(folder, TestFiles.fixture("tables.fits"));
    assertThatThrownBy(() -> warnings(file, null))
        .hasMessageContainingAll("1 GALAXIES, 2 TEXT", "datakey");
    assertThat(warnings(file, "GALAXIES")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "formats/query_refcode.xml, 17, 36, Redshift, 0.952214, 0",
    "formats/query_refcode.xml, 17, 36, RA(deg), 5599.89625, 0",
    "formats/most_regular_results.tbl, , 12, ra_obj, 3997.076246, 0",
    "formats/pos.txt, 45, 21, crval1, 3126.357675, 0",
    "formats/pos.txt, 45, 21, afilename2, , 16",
    "formats/cds2.dat, 29, 215, 3.6mag, 1959.48, ",
    "formats/cds2.dat, 29, 215, 160mag, , 123",
    "formats/vizier/table1.dat, 18, 15, Vmag, 181.55, 0",
    "formats/vizier/table1.dat, 18, 15, Icmag, , 4",
    "desi_edr/QSO_0_clustering_data.ecsv, 4, 1708, X, -7022446.794, 0"
  })
  void publishedFilesGiveTheirKnownAnswers(
      String name, Integer width, int rows, String wanted, Double sum, Integer nulls) {
    Path file = SharedData.file("data/" + name);
    List<String> cells = new ArrayList<>();
    try (Table table = Tables.open(file)) {
      int column = table.columns().index(wanted);
      while (table.next()) {
        cells.add(table.text(column));
      }
      assertThat(width == null || width == table.columns().count()).isTrue();
    }
    assertThat(cells).hasSize(rows);
    if (nulls != null) {
      assertThat(cells).filteredOn(String::isEmpty).hasSize(nulls);
    }
    if (sum != null) {
      assertThat(
              TableTest.column(file, null, wanted, "").stream()
                  .mapToDouble(x -> x)
                  .filter(Double::isFinite)
                  .sum())
          .isCloseTo(sum, withinPercentage(1e-7));
    }
  }

  private static List<String> warnings(Path file, String key) {
    try (Table table = Tables.open(file, key)) {
      while (table.next()) {
        assertThat(table.place()).startsWith(file.toString());
      }
      return table.warnings();
    }
  }

  private static Heading heading(Path file, int column) {
    try (Table table = Tables.open(file)) {
      return table.columns().headings().get(column);
    }
  }

  private void assertRefused(String text, String says) {
    Path file = TestFiles.write(folder, text);
    assertThatThrownBy(
            () -> TableTest.column(file, null, text.contains("#Column") ? "dec" : "1", ""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(says);
  }
}
