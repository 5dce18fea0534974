package jares.io.fits;

import jares.io.AtomicFile;
import jares.io.Draft;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.zip.GZIPOutputStream;
import nom.tam.fits.FitsUtil;
import nom.tam.fits.Header;
import nom.tam.util.FitsOutputStream;

/**
 * Writes a whole-sky map in single precision as it is computed, so that none is held in memory.
 *
 * @param ordering RING or NESTED
 * @param coordinateSystem C, G or E
 */
public record HealpixFitsWriter(
    int nside, String ordering, String coordinateSystem, String columnName) {
  private static final float UNSEEN = -1.6375e30f;

  /** NaN is written as UNSEEN. A name that ends in .gz is gzipped. */
  public void write(Path file, IntToDoubleFunction values, AtomicFile.Publisher publisher) {
    Draft.discardAllOf(file);
    AtomicFile.write(
        file,
        out -> {
          if (file.toString().endsWith(".gz")) {
            GZIPOutputStream gzip = new GZIPOutputStream(out, 1 << 16);
            writeTo(gzip, values);
            gzip.finish();
          } else {
            writeTo(out, values);
          }
        },
        publisher);
  }

  private void writeTo(OutputStream target, IntToDoubleFunction values) throws IOException {
    int pixels = 12 * nside * nside;
    FitsOutputStream out = FitsTableWriter.start(target, tableHeader(pixels));
    for (int pixel = 0; pixel < pixels; pixel++) {
      double value = values.applyAsDouble(pixel);
      out.writeFloat(Double.isNaN(value) ? UNSEEN : (float) value);
    }
    out.write(new byte[FitsUtil.padding((long) Float.BYTES * pixels)]);
    out.flush();
  }

  private Header tableHeader(int pixels) {
    int perRow = pixels % 1024 == 0 ? 1024 : 1;
    Header header = FitsTableWriter.tableHeader(Float.BYTES * perRow, pixels / perRow, 1);
    header.addValue("TTYPE1", columnName, "");
    header.addValue("TFORM1", perRow + "E", "");
    header.addValue("PIXTYPE", "HEALPIX", "");
    header.addValue("ORDERING", ordering, "");
    header.addValue("COORDSYS", coordinateSystem, "C equatorial, G Galactic, E ecliptic");
    header.addValue("NSIDE", nside, "");
    header.addValue("FIRSTPIX", 0, "");
    header.addValue("LASTPIX", pixels - 1, "");
    header.addValue("INDXSCHM", "IMPLICIT", "");
    header.addValue("OBJECT", "FULLSKY", "");
    return header;
  }
}
