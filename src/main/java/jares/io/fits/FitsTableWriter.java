package jares.io.fits;

import java.io.IOException;
import java.io.OutputStream;
import nom.tam.fits.FitsUtil;
import nom.tam.fits.Header;
import nom.tam.util.FitsOutputStream;
import org.apache.commons.io.function.IOConsumer;

/** Writes a binary table as its rows are computed, so that none is held in memory. */
public final class FitsTableWriter {
  private FitsTableWriter() {}

  /** The cards that come before those of the columns. */
  public static Header tableHeader(int rowBytes, long rows, int columns) {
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

  /** Writes an empty primary array, the table's header, and then its rows. */
  public static void write(OutputStream target, Header table, IOConsumer<FitsOutputStream> rows)
      throws IOException {
    FitsOutputStream out = new FitsOutputStream(target);
    Header primary = new Header();
    primary.addValue("SIMPLE", true, "");
    primary.addValue("BITPIX", 8, "");
    primary.addValue("NAXIS", 0, "");
    primary.addValue("EXTEND", true, "");
    primary.write(out);
    table.write(out);
    rows.accept(out);
    out.write(
        new byte[FitsUtil.padding(table.getLongValue("NAXIS1") * table.getLongValue("NAXIS2"))]);
    out.flush();
  }
}
