package jares.study.validation;

import jares.base.Log;
import jares.io.AtomicFile;
import jares.report.page.ResultTable;
import java.nio.file.Path;

/**
 * How a study ends.
 *
 * @param setting a sentence or two on what was run
 */
record Findings(String setting, ResultTable table) {
  static String mark(boolean passed) {
    return passed ? "pass" : "FAIL";
  }

  void write(Path folder, Log log) {
    String markdown = setting + "\n\n" + table.markdown();
    AtomicFile.writeText(folder.resolve("summary.md"), markdown);
    AtomicFile.writeText(folder.resolve("summary.tsv"), table.tsv());
    log.info(markdown);
  }
}
