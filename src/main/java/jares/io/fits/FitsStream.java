package jares.io.fits;

import jares.base.InputException;
import jares.io.text.InputFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import nom.tam.fits.Header;
import nom.tam.util.FitsInputStream;

/** The opening and closing that every reader of FITS files shares. */
public final class FitsStream {
  /** Held because loggers are weakly referenced, and the level would go with it. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("nom.tam");

  /** Reads the headers, and makes a reader that takes over the stream. */
  @FunctionalInterface
  public interface Opener<T> {
    T open(FitsInputStream in) throws IOException;
  }

  /** Reads nothing ahead, so that {@link #bare} can take turns with it. */
  private static final class Unbuffered extends FitsInputStream {
    Unbuffered(InputStream source) {
      super(source, 1);
    }

    InputStream source() {
      return in;
    }
  }

  private FitsStream() {}

  /** If the opener fails, closes the file and throws an {@link InputException}. */
  public static <T> T open(Path file, Opener<T> opener) {
    LIBRARY_LOG.setLevel(Level.OFF);
    FitsInputStream in = new Unbuffered(InputFiles.open(file));
    try {
      return opener.open(in);
    } catch (IOException | RuntimeException e) {
      InputFiles.close(file, in);
      throw e instanceof InputException input
          ? input
          : new InputException(
              file + " is a truncated or damaged FITS file (" + e.getMessage() + ")", e);
    }
  }

  /** The bytes under an opener's stream. The library sums all that pass it, and so cannot seek. */
  static InputStream bare(FitsInputStream in) {
    return ((Unbuffered) in).source();
  }

  /** To be called after the data: a gzip stream's checksum is tested only at its end. */
  public static void finish(Path file, InputStream in) throws IOException {
    if (InputFiles.isGzipped(file)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
  }

  /** The library allocates an element for each axis that a header claims. */
  static long dataSize(Header header) throws IOException {
    int axes = header.getIntValue("NAXIS");
    if (axes < 0 || axes > 999) {
      throw new IOException("NAXIS = " + axes + "; it must be from 0 to 999");
    }
    return header.getDataSize();
  }
}
