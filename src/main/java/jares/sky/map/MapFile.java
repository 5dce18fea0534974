package jares.sky.map;

import jares.io.AtomicFile;
import jares.io.Draft;
import jares.io.fits.FitsTableWriter;
import jares.sky.Frame;
import jares.sky.Healpix;
import java.io.DataOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.zip.GZIPOutputStream;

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
          table().write(target, this::writePixels);
          target.close();
        },
        publisher);
  }

  private void writePixels(DataOutput out) throws IOException {
    for (int pixel = 0; pixel < grid.pixels(); pixel++) {
      double value = values.applyAsDouble(pixel);
      out.writeFloat(Double.isNaN(value) ? UNSEEN : (float) value);
    }
  }

  private FitsTableWriter table() {
    int perRow = grid.pixels() % 1024 == 0 ? 1024 : 1;
    String system = frame == Frame.EQUATORIAL ? "C" : frame == Frame.GALACTIC ? "G" : "E";
    FitsTableWriter table = new FitsTableWriter(Float.BYTES * perRow, grid.pixels() / perRow, 1);
    table.addCard("TTYPE1", columnName, "");
    table.addCard("TFORM1", perRow + "E", "");
    table.addCard("PIXTYPE", "HEALPIX", "");
    table.addCard("ORDERING", grid.ordering().name(), "");
    table.addCard("COORDSYS", system, "C equatorial, G Galactic, E ecliptic");
    table.addCard("NSIDE", grid.nside());
    table.addCard("FIRSTPIX", 0);
    table.addCard("LASTPIX", grid.pixels() - 1);
    table.addCard("INDXSCHM", "IMPLICIT", "");
    table.addCard("OBJECT", "FULLSKY", "");
    return table;
  }
}
