package jares.io.ascii;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.InputException;
import jares.io.formats.NumericTable;
import jares.io.text.Heading;
import jares.io.text.TestFiles;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextRowsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "z n\n0.1 15\n0.25 -2.5\n",
        "# z n\n\n  0.1\t 15 # peak\n# between\n2.5D-1   -2.5",
        "Survey 2024\nFor h = 0.7 and Omega = 0.3\n\nz,n\n0.1,15\n,\n0.25,-2.5\n",
        "My title,\n\"z\",\"n\"\n\"0.1\",\"15\"\n\"0.25\",\"-2.5\"\n",
        "z,n,\n0.1, 15,\n0.25, -2.5,\n",
        "sep=;\nz;n\n0,1;15\n0,25;-2,5\n",
        "z\tn\n0.1\t15\nz\tn\n0.25\t-2.5\n",
        "   z|    n\n----------\n 0.1|   15\n0.25| -2.5\n",
        "% z n\n0.1 15\n0.25 -2.5\n",
        "# z, n\n0.1 15\n0.25 -2.5\n",
        "# z n\n0.1,15\n0.25,-2.5\n",
        "z n [h^3 Mpc^-3]\n0.1 15\n0.25 -2.5\n",
        "z,n\n-,Mpc-3\n0.1,15\n0.25,-2.5\n",
        "z n\n# first run\n# 0.05 3\n0.1 15\n0.25 -2.5\n"
      })
  void everyLayoutGivesTheSameTable(String text) {
    NumericTable table = read(text);
    assertThat(
            IntStream.range(0, table.columns())
                .mapToObj(c -> table.header().headings().get(c).name()))
        .containsExactly("z", "n");
    assertThat(table.column(0)).containsExactly(0.1, 0.25);
    assertThat(table.column(1)).containsExactly(15, -2.5);
  }

  @Test
  void textCellsMayHoldSpacesAndQuotedSeparators() {
    assertThat(read("name\tv\nNGC 12\t1.5\nM 31\t2.5\n").column(1)).containsExactly(1.5, 2.5);
    assertThat(read("name,v\n\"a, \"\"b\"\"\",1.5\nno #2,2.5\n").column(1))
        .containsExactly(1.5, 2.5);
  }

  @Test
  void aRowOfColumnNumbersGivesNoUnits() {
    NumericTable table = read("z n\n(1) (2)\n0.1 15\n0.25 -2.5\n");
    assertThat(table.header().headings())
        .containsExactly(new Heading("z", ""), new Heading("n", ""));
  }

  @Test
  void aLongPreambleOfCommentsIsPassedOver() {
    NumericTable table = read("# some words of history\n".repeat(3000) + "# z n\n1 2\n");
    assertThat(table.header().name(1)).isEqualTo("n");
    assertThat(table.error(0, "x")).hasMessageContaining("line 3002");
  }

  @Test
  void aDamagedRowIsNeverPassedOver() {
    assertRefused("0.1 1O\n0.2 2\n0.3 3\n", "line 1: in column 2, '1O'");
    assertRefused("z n\n0.1\n0.2 2\n0.3 3\n", "line 2: found 1 values");
    assertRefused("z,n\n0.1,1\n0.2,2\n0,3,3\n0.4,4\n", "line 4: found 3 values");
    assertRefused("z,n\n0.1,1\n0.2,\n0.3,3\n", "line 3: in column 2 (n), ''");
    assertRefused("z;n\n1;1,234\n2;2,345\n", "write a decimal point");
    assertThatThrownBy(() -> read("z,n\n#DIV/0!,1.5\n0.2,2\n").column(0))
        .hasMessageContaining("line 2");
    assertRefused("only words\n", "has no rows of numbers");
    assertRefused("1.5\n2.5\n", "expected 2 columns, found 1");
  }

  private void assertRefused(String text, String message) {
    assertThatThrownBy(() -> read(text).column(1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private NumericTable read(String text) {
    return NumericTable.read(TestFiles.write(folder, text), 2);
  }
}
