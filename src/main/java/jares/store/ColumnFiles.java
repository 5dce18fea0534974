package jares.store;

import jares.io.AtomicFile;
import jares.io.hdf5.Hdf5Reader;
import jares.model.DerivedValues;
import jares.model.parameter.Bounds;
import jares.model.parameter.Parameter;
import jares.model.parameter.ParameterBlock;
import jares.model.parameter.SurveyFacts;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells GetDist the names of the table's columns, and the ends of their priors. */
public final class ColumnFiles {
  private static final int FIRST_FORMAT_WITH_DERIVED = 3;

  private ColumnFiles() {}

  /** Whether the table ends with the derived parameters. An older one keeps its columns. */
  static boolean hasDerived(RunFiles files) {
    try (Hdf5Reader restart = Hdf5Reader.open(files.restart())) {
      return restart.integer(Provenance.VERSION) >= FIRST_FORMAT_WITH_DERIVED;
    }
  }

  public static void writeMissing(RunFiles files, DerivedValues derived, SurveyFacts facts) {
    StringBuilder names = new StringBuilder();
    StringBuilder ranges = new StringBuilder();
    for (ParameterBlock block : derived.model().blocks()) {
      for (Parameter parameter : block.parameters()) {
        Bounds bounds = block.bounds(parameter.element(), facts);
        names.append(parameter.name() + " " + parameter.latex() + "\n");
        ranges.append(parameter.name() + " " + end(bounds.low()) + " " + end(bounds.high()) + "\n");
      }
    }
    if (hasDerived(files)) {
      derived.columns().forEach(own -> names.append(own.name() + "* " + own.latex() + "\n"));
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
