package jares.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ResultTableTest {
  private final ResultTable table =
      new ResultTable("name", "value").add("=1+1\t<b>|", -1.5e-7).add("-x", Double.NaN);

  @Test
  void wordsStayWordsAndNumbersStayNumbers() {
    assertThat(table.tsv()).isEqualTo("name\tvalue\n'=1+1 <b>|\t-1.500000000e-07\n'-x\tnan\n");
    assertThat(table.html()).contains("<td>=1+1 &lt;b&gt;|<td>");
    assertThat(table.words().get(1)).containsExactly("=1+1 <b>|", "-1.50e-07");
  }
}
