package jares.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.InputException;
import jares.config.syntax.IniSyntax;
import jares.io.formats.Tables;
import jares.io.table.RowSelection;
import jares.io.table.Table;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextLinesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-32LE,true"})
  void everyEncodingAndLineEndGivesTheSameLines(String charset, boolean mark) {
    for (String end : List.of("\n", "\r\n", "\r")) {
      String text = (mark ? "\uFEFF" : "") + String.join(end, "a = 1", "", "Lema\u00eetre\t2");
      byte[] bytes = text.getBytes(Charset.forName(charset));
      assertThat(lines(bytes)).containsExactly("a = 1", "", "Lema\u00eetre\t2");
      assertThat(lines(TestFiles.gzip(bytes))).isEqualTo(lines(bytes));
    }
  }

  @Test
  void latin1IsReadWhereItDoesNotMatterAndNamedWhereItDoes() {
    Path table =
        TestFiles.write(
            folder,
            "# Lema\u00eetre\nz name\n0.1 Lema\u00eetre\n1\u00b0 b\n"
                .getBytes(StandardCharsets.ISO_8859_1));
    try (Table rows = Tables.open(table)) {
      rows.next();
      assertThat(rows.number(0)).isEqualTo(0.1);
      assertThatThrownBy(() -> new RowSelection("name == Lema\u00eetre", rows).accepts())
          .hasMessageEndingWith("save the file as UTF-8");
      rows.next();
      assertThatThrownBy(() -> rows.number(0)).hasMessageEndingWith("save the file as UTF-8");
    }
    List<String> ini =
        lines("[run]\n# \u00e9\na = donn\u00e9es".getBytes(StandardCharsets.ISO_8859_1));
    assertThatThrownBy(() -> IniSyntax.parse(ini, "a.ini"))
        .hasMessageContainingAll("line 3", "save the file as UTF-8");
  }

  @Test
  void aLineEndThatStraddlesTheBufferCountsOnce() {
    assertThat(lines("x\r\n".repeat(70_000).getBytes(UTF_8))).hasSize(70_000).containsOnly("x");
  }

  @Test
  void blankLinesWithoutEndAreRefused() {
    String most = " \n\n".repeat(500_000);
    assertThat(lines((most + "x\n" + most).getBytes(UTF_8))).hasSize(2_000_001);
    assertRefused(
        TestFiles.gzip(("x\n" + most + most).getBytes(UTF_8)), "line 1000002: over 1000000 blank");
  }

  @Test
  void namesWhatIsWrongWithAFile() {
    byte[] packed = TestFiles.gzip("1 2 3\n".repeat(500).getBytes(UTF_8));
    assertRefused(Arrays.copyOf(packed, packed.length - 9), "truncated");
    assertRefused("1 2 3".getBytes(StandardCharsets.UTF_16LE), "UTF-16 without a byte-order mark");
    assertRefused(
        TestFiles.gzip(new byte[TextReader.LONGEST_PIECE + 100_000]), "line 1: the line is longer");
    assertRefused("1 2\n3 4\n\0\0\0\0".getBytes(UTF_8), "line 3: found a zero byte");
    assertRefused(TestFiles.fixture("tables.fits"), "is a FITS file");
    assertThatThrownBy(() -> TextLines.open(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> TextLines.open(folder.resolve("absent")))
        .hasMessageContaining("absent does not exist");
  }

  private void assertRefused(byte[] content, String message) {
    assertThatThrownBy(() -> lines(content))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private List<String> lines(byte[] content) {
    List<String> all = new ArrayList<>();
    try (TextLines lines = TextLines.open(TestFiles.write(folder, content))) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        all.add(line);
      }
    }
    return all;
  }
}
