package jares.io.fits;

import jares.io.AtomicFile;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import nom.tam.fits.FitsUtil;
import nom.tam.fits.Header;
import nom.tam.util.FitsOutputStream;

/** Writes a binary table of doubles as its rows are computed, so that none is held in memory. */
public final class FitsTableWriter {
  private FitsTableWriter() {}

  /** {@code nextRow} fills its argument, once for each row. */
  public static void write(Path file, List<String> names, long rows, Consumer<double[]> nextRow) {
    Header header = tableHeader(Double.BYTES * names.size(), rows, names.size());
    for (int column = 1; column <= names.size(); column++) {
      header.addValue("TTYPE" + column, names.get(column - 1), "");
      header.addValue("TFORM" + column, "D", "");
    }
    AtomicFile.write(
        file,
        target -> {
          FitsOutputStream out = start(target, header);
          double[] row = new double[names.size()];
          for (long written = 0; written < rows; written++) {
            nextRow.accept(row);
            out.write(row);
          }
          out.write(new byte[FitsUtil.padding(rows * Double.BYTES * row.length)]);
          out.flush();
        });
  }

  /** The cards that come before those of the columns. */
  static Header tableHeader(int rowBytes, long rows, int columns) {
    Header header = new Header();
    header.addValue("XTENSION", "BINTABLE", "");
    header.addValue("BITPIX", 8, "");
    header.addValue("NAXIS", 2, "");
    header.addValue("NAXIS1", rowBytes, "");
    header.addValue("NAXIS2", rows, "");
    header.addValue("PCOUNT", 0, "");
    header.addValue("GCOUNT", 1, "");
    header.addValue("TFIELDS", columns, "");
    return header;
  }

  /** Writes an empty primary array and the table's header. The rows come next. */
  static FitsOutputStream start(OutputStream target, Header table) {
    FitsOutputStream out = new FitsOutputStream(target);
    Header primary = new Header();
    primary.addValue("SIMPLE", true, "");
    primary.addValue("BITPIX", 8, "");
    primary.addValue("NAXIS", 0, "");
    primary.addValue("EXTEND", true, "");
    primary.write(out);
    table.write(out);
    return out;
  }
}
