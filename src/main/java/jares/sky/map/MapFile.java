package jares.sky.map;

import jares.io.AtomicFile;
import jares.io.Draft;
import jares.io.fits.FitsTableWriter;
import jares.sky.Frame;
import jares.sky.Healpix;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.zip.GZIPOutputStream;
import nom.tam.fits.Header;
import nom.tam.util.FitsOutputStream;

/** A HEALPix map to be saved as FITS, in single precision, with its frame and ordering. */
public record MapFile(Healpix grid, Frame frame, String columnName, IntToDoubleFunction values) {
  private static final float UNSEEN = -1.6375e30f;

  /**
   * Asks for each pixel's value once, in order, and holds none. NaN is saved as UNSEEN. A name that
   * ends in .gz is gzipped.
   */
  public void write(Path file, AtomicFile.Publisher publisher) {
    Draft.discardAllOf(file);
    AtomicFile.write(
        file,
        out -> {
          OutputStream target =
              file.toString().endsWith(".gz") ? new GZIPOutputStream(out, 1 << 16) : out;
          FitsTableWriter.write(target, header(), this::writePixels);
          target.close();
        },
        publisher);
  }

  private void writePixels(FitsOutputStream out) throws IOException {
    for (int pixel = 0; pixel < grid.pixels(); pixel++) {
      double value = values.applyAsDouble(pixel);
      out.writeFloat(Double.isNaN(value) ? UNSEEN : (float) value);
    }
  }

  private Header header() {
    int perRow = grid.pixels() % 1024 == 0 ? 1024 : 1;
    String system = frame == Frame.EQUATORIAL ? "C" : frame == Frame.GALACTIC ? "G" : "E";
    Header header = FitsTableWriter.tableHeader(Float.BYTES * perRow, grid.pixels() / perRow, 1);
    header.addValue("TTYPE1", columnName, "");
    header.addValue("TFORM1", perRow + "E", "");
    header.addValue("PIXTYPE", "HEALPIX", "");
    header.addValue("ORDERING", grid.ordering().name(), "");
    header.addValue("COORDSYS", system, "C equatorial, G Galactic, E ecliptic");
    header.addValue("NSIDE", grid.nside(), "");
    header.addValue("FIRSTPIX", 0, "");
    header.addValue("LASTPIX", grid.pixels() - 1, "");
    header.addValue("INDXSCHM", "IMPLICIT", "");
    header.addValue("OBJECT", "FULLSKY", "");
    return header;
  }
}
