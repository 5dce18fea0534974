package jares.store;

import jares.io.AtomicFile;
import jares.model.Model;
import jares.model.parameter.Bounds;
import jares.model.parameter.Parameter;
import jares.model.parameter.ParameterBlock;
import jares.model.parameter.SurveyFacts;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells GetDist the names of the table's columns, and the ends of their priors. */
public final class ColumnFiles {

  private ColumnFiles() {}

  public static void writeMissing(RunFiles files, Model model, SurveyFacts facts) {
    StringBuilder names = new StringBuilder();
    StringBuilder ranges = new StringBuilder();
    for (ParameterBlock block : model.blocks()) {
      for (Parameter parameter : block.parameters()) {
        Bounds bounds = block.bounds(parameter.element(), facts);

        ranges.append(parameter.name() + " " + end(bounds.low()) + " " + end(bounds.high()) + "\n");
      }
    }
    for (SampleLayout.Column column : SampleLayout.in(files, model).columns()) {
      names.append(column.name() + (column.derived() ? "* " : " ") + column.latex() + "\n");
    }
    writeIfMissing(files.columnNames(), names.toString());
    writeIfMissing(files.columnRanges(), ranges.toString());
  }

  private static String end(double bound) {
    if (Double.isInfinite(bound)) {
      return "N";
    }
    return bound == 0 ? "0" : Double.toString(bound);
  }

  private static void writeIfMissing(Path file, String text) {
    if (!Files.exists(file)) {
      AtomicFile.writeText(file, text);
    }
  }
}
