package jares.study.validation;

import jares.base.Log;
import jares.base.Vectors;
import jares.io.AtomicFile;
import jares.report.page.ResultTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * How a study ends.
 *
 * @param setting a sentence or two on what was run
 */
record Findings(String setting, ResultTable table) {
  static String mark(boolean passed) {
    return passed ? "pass" : "FAIL";
  }

  /** The root of the mean square. */
  static double rms(double[] values) {
    return Math.sqrt(Vectors.dot(values, values, values.length) / values.length);
  }

  static String markdown(ResultTable table) {
    List<String> lines = new ArrayList<>();
    for (List<String> row : table.words()) {
      lines.add(
          row.stream()
              .map(cell -> cell.replace("|", "\\|"))
              .collect(Collectors.joining(" | ", "| ", " |\n")));
      if (lines.size() == 1) {
        lines.add("|" + " --- |".repeat(row.size()) + "\n");
      }
    }
    return String.join("", lines);
  }

  void write(Path folder, Log log) {
    String markdown = setting + "\n\n" + markdown(table);
    AtomicFile.writeText(folder.resolve("summary.md"), markdown);
    AtomicFile.writeText(folder.resolve("summary.tsv"), table.tsv());
    log.info(markdown);
  }
}
