package jares.study.validation;

import static org.assertj.core.api.Assertions.assertThat;

import jares.report.page.ResultTable;
import org.junit.jupiter.api.Test;

class FindingsTest {
  @Test
  void aBarInACellStaysText() {
    ResultTable table = new ResultTable("name", "value");
    table.add("a|b", -1.5e-7);
    assertThat(Findings.markdown(table))
        .startsWith("| name | value |\n| --- | --- |\n| a\\|b | -1.50e-07 |\n");
  }
}
