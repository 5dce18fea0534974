package jares.io.fits;

import jares.base.InputException;
import jares.base.Text;
import jares.io.text.InputFiles;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import nom.tam.fits.Header;
import nom.tam.util.FitsInputStream;

/** Streams one column of the first table in a FITS file, gzipped or not, as a HEALPix map. */
public final class HealpixFitsReader implements AutoCloseable {
  private static final int CHUNK_BYTES = 1 << 16;

  /** Receives the pixels in the file's order. A null integer is NaN. */
  @FunctionalInterface
  public interface PixelSink {
    void accept(int pixel, double value);
  }

  private final Path file;
  private final InputStream in;
  private final MapLayout layout;
  private final String ordering;
  private final String coordinateSystem;

  private HealpixFitsReader(Path file, FitsInputStream in, Optional<String> column)
      throws IOException {
    this.file = file;
    this.in = in;
    Header primary = Header.readHeader(in);
    Header table = firstTable(file, in, primary);
    layout = MapLayout.of(file, table, column);
    ordering = MapLayout.card(table.containsKey("ORDERING") ? table : primary, "ORDERING");
    coordinateSystem = MapLayout.card(table.containsKey("COORDSYS") ? table : primary, "COORDSYS");
  }

  /** The column is a name or a position from 1; by default it is the first that holds values. */
  public static HealpixFitsReader open(Path file, Optional<String> column) {
    return FitsStream.open(file, in -> new HealpixFitsReader(file, in, column));
  }

  /** As the header has it, or as the count of values implies; not checked for range. */
  public int nside() {
    return layout.nside();
  }

  /** The ORDERING card in capitals; empty if there is none. */
  public String ordering() {
    return ordering;
  }

  /** The COORDSYS card in capitals; empty if there is none. */
  public String coordinateSystem() {
    return coordinateSystem;
  }

  public String columnName() {
    return layout.name();
  }

  /** Whether the file numbers its pixels, and so may leave some out. */
  public boolean isExplicit() {
    return layout.index() != null;
  }

  /** May be called once. */
  public void read(PixelSink sink) {
    FitsField value = layout.value();
    FitsField index = layout.index();
    int rowsPerChunk = Math.max(1, CHUNK_BYTES / layout.rowBytes());
    int next = 0;
    try {
      for (long row = 0; row < layout.rows(); row += rowsPerChunk) {
        int length = (int) Math.min(rowsPerChunk, layout.rows() - row) * layout.rowBytes();
        ByteBuffer chunk = ByteBuffer.wrap(in.readNBytes(length));
        if (chunk.capacity() < length) {
          throw new EOFException();
        }
        for (int start = 0; start < length; start += layout.rowBytes()) {
          for (int i = 0; i < value.repeat(); i++) {
            int pixel = index == null ? next++ : pixel(index.element(chunk, start, i));
            sink.accept(pixel, value.element(chunk, start, i));
          }
        }
      }
      FitsStream.finish(file, in);
    } catch (IOException e) {
      throw InputFiles.failure(file, e);
    }
  }

  @Override
  public void close() {
    InputFiles.close(file, in);
  }

  private int pixel(double number) {
    if (!(number >= 0 && number < 12.0 * nside() * nside() && number == Math.rint(number))) {
      throw new InputException(
          Text.format(
              "%s lists pixel %.1f, which a map of NSIDE %d does not have", file, number, nside()));
    }
    return (int) number;
  }

  private static Header firstTable(Path file, FitsInputStream in, Header primary)
      throws IOException {
    boolean image = false;
    for (Header header = primary; header != null; header = Header.readHeader(in)) {
      if (MapLayout.card(header, "PIXTYPE").equals("HEALSPARSE")) {
        throw new InputException(file + " is a HealSparse map; save it as a HEALPix one");
      }
      if (MapLayout.card(header, "XTENSION").matches("(BIN)?TABLE")) {
        return header;
      }
      image |= header.getDataSize() > 0;
      in.skipNBytes(header.getDataSize());
    }
    throw new InputException(
        image
            ? file + " is not a HEALPix map: it is an image; reproject it to a HEALPix table"
            : file + " holds no table and no image: it is truncated or empty");
  }
}
