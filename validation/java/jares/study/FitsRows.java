package jares.study;

import jares.io.AtomicFile;
import jares.io.fits.FitsTableWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Writes the FITS tables of doubles that the studies and the tests read. */
public final class FitsRows {
  private FitsRows() {}

  /** {@code nextRow} fills its argument, once for each row. */
  public static void write(Path file, List<String> names, long rows, Consumer<double[]> nextRow) {
    FitsTableWriter table = new FitsTableWriter(Double.BYTES * names.size(), rows, names.size());
    for (int column = 1; column <= names.size(); column++) {
      table.addCard("TTYPE" + column, names.get(column - 1), "");
      table.addCard("TFORM" + column, "D", "");
    }
    double[] row = new double[names.size()];
    AtomicFile.write(
        file,
        target ->
            table.write(
                target,
                out -> {
                  for (long written = 0; written < rows; written++) {
                    nextRow.accept(row);
                    for (double value : row) {
                      out.writeDouble(value);
                    }
                  }
                }));
  }
}
