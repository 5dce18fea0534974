package jares.io.fits;

import java.io.DataOutput;
import java.io.IOException;
import java.io.OutputStream;
import nom.tam.fits.FitsUtil;
import nom.tam.fits.Header;
import nom.tam.util.FitsOutputStream;
import org.apache.commons.io.function.IOConsumer;

/** Writes a binary table as its rows are computed, so that none is held in memory. */
public final class FitsTableWriter {
  private final Header header = new Header();

  /** The table must have so many rows, each of so many bytes. */
  public FitsTableWriter(int rowBytes, long rows, int columns) {
    header.addValue("XTENSION", "BINTABLE", "");
    header.addValue("BITPIX", 8, "");
    header.addValue("NAXIS", 2, "");
    header.addValue("NAXIS1", rowBytes, "");
    header.addValue("NAXIS2", rows, "");
    header.addValue("PCOUNT", 0, "");
    header.addValue("GCOUNT", 1, "");
    header.addValue("TFIELDS", columns, "");
  }

  public void addCard(String key, String value, String comment) {
    header.addValue(key, value, comment);
  }

  public void addCard(String key, long value) {
    header.addValue(key, value, "");
  }

  /** Writes an empty primary array, the table's header, and then its rows. */
  public void write(OutputStream target, IOConsumer<DataOutput> rows) throws IOException {
    FitsOutputStream out = new FitsOutputStream(target);
    Header primary = new Header();
    primary.addValue("SIMPLE", true, "");
    primary.addValue("BITPIX", 8, "");
    primary.addValue("NAXIS", 0, "");
    primary.addValue("EXTEND", true, "");
    primary.write(out);
    header.write(out);
    rows.accept(out);
    out.write(
        new byte[FitsUtil.padding(header.getLongValue("NAXIS1") * header.getLongValue("NAXIS2"))]);
    out.flush();
  }
}
