package jares.io.fits;

import jares.base.InputException;
import jares.base.Text;
import jares.io.text.InputFiles;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import nom.tam.fits.Header;
import nom.tam.util.FitsInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The unit of a FITS file that holds a sky map: by default its first table, or else an image.
 *
 * @param position that of the primary unit is 0
 * @param cards the unit's own, and those of the primary header that it lacks
 */
public record FitsMap(
    Path file,
    Header primaryHeader,
    Header header,
    int position,
    MapCards ownCards,
    MapCards cards) {
  /** Deflate cannot pack bytes tighter than this. */
  static final int BEST_COMPRESSION = 1100;

  /** Reads from the start of the unit's data. */
  @FunctionalInterface
  interface DataReader {
    void read(FitsInputStream in) throws IOException;
  }

  private FitsMap(Path file, Header primary, Header header, int position) {
    this(file, primary, header, position, MapCards.of(header), MapCards.of(primary, header));
  }

  /** Reads headers only. */
  public static FitsMap of(Path file) {
    return withStream(file, in -> find(file, in));
  }

  public boolean isHealSparse() {
    return cards.text("PIXTYPE").equals("HEALSPARSE");
  }

  /** Tile-compressed images count, though they are stored as tables. */
  public boolean isImage() {
    return !isTable(ownCards);
  }

  public FitsMap primary() {
    return new FitsMap(file, primaryHeader, primaryHeader, 0);
  }

  /** This unit, and the tables after it. */
  public List<FitsMap> withLaterTables() {
    List<FitsMap> units = new ArrayList<>(List.of(this));
    read(
        in -> {
          int number = position;
          for (Header h = following(in, header); h != null; h = following(in, h)) {
            FitsMap later = new FitsMap(file, primaryHeader, h, ++number);
            if (!later.isImage()) {
              units.add(later);
            }
          }
        });
    return units;
  }

  /** The extension's name, or its number if it has none. */
  public String name() {
    return ownCards.has("EXTNAME") ? ownCards.text("EXTNAME") : Integer.toString(position);
  }

  /** In capitals; empty for a column with no name. */
  public List<String> columnNames() {
    int count = (int) Math.min(999, ownCards.number("TFIELDS").orElse(0));
    return IntStream.rangeClosed(1, count).mapToObj(n -> ownCards.text("TTYPE" + n)).toList();
  }

  /** A card that gives a size; it must be a whole number in the range. */
  long size(String key, long least, long most) {
    double value = ownCards.number(key).orElse(Double.NaN);
    if (!(value >= (double) least && value <= (double) most && value == Math.rint(value))) {
      throw damaged(Text.format("%s; it must be from %d to %d", ownCards.quote(key), least, most));
    }
    return (long) value;
  }

  List<FitsField> fields() {
    size("TFIELDS", 1, 999);
    try {
      return FitsField.allOf(header, true);
    } catch (RuntimeException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  /** Refuses, before anything is read or allocated, a claim that the file is too short for. */
  void requireRoomFor(double bytes) {
    long size = InputFiles.guard(file, () -> Files.size(file));
    if (bytes > (double) size * (InputFiles.isGzipped(file) ? BEST_COMPRESSION : 1)) {
      throw new InputException(
          "%s is truncated: its header promises %s of data, but the file has %s; copy or"
              + " download it again",
          file, Text.bytes(bytes), Text.bytes((double) size));
    }
  }

  InputException damaged(String problem) {
    return new InputException(
        file + " is a damaged FITS file (" + problem + "); copy or download it again");
  }

  void read(DataReader reader) {
    readWithHeader(
        in -> {
          Header.readHeader(in);
          reader.read(in);
        });
  }

  /** The same from the start of the unit's header. */
  void readWithHeader(DataReader reader) {
    withStream(
        file,
        in -> {
          for (int unit = 0; unit < position; unit++) {
            in.skipNBytes(FitsStream.dataSize(Header.readHeader(in)));
          }
          reader.read(in);
          return file;
        });
  }

  private static FitsMap find(Path file, FitsInputStream in) throws IOException {
    Header primary = Header.readHeader(in);
    FitsMap image = null;
    int position = 0;
    for (Header header = primary; header != null; position++) {
      FitsMap unit = new FitsMap(file, primary, header, position);
      if (unit.isHealSparse() ? position == 1 : !unit.isImage()) {
        return unit;
      }
      if (image == null && FitsStream.dataSize(header) > 0 && !unit.isHealSparse()) {
        image = unit;
      }
      if (image == null) {
        in.skipNBytes(FitsStream.dataSize(header));
        header = Header.readHeader(in);
      } else {
        header = following(in, header);
      }
    }
    if (image == null) {
      throw new InputException(
          file + " holds no map: it is truncated or empty; copy or download it again");
    }
    return image;
  }

  /** The header after a unit's data. Some files lack their last padding, or end in stray bytes. */
  private static @Nullable Header following(FitsInputStream in, Header header) {
    try {
      in.skipNBytes(FitsStream.dataSize(header));
      return Header.readHeader(in);
    } catch (IOException | RuntimeException e) {
      return null;
    }
  }

  private static boolean isTable(MapCards cards) {
    return cards.text("XTENSION").matches("(BIN)?TABLE") && !cards.isTrue("ZIMAGE");
  }

  private static <T> T withStream(Path file, FitsStream.Opener<T> task) {
    return FitsStream.open(
        file,
        in -> {
          try (in) {
            return task.open(in);
          } catch (EOFException | ZipException e) {
            throw InputFiles.failure(file, e);
          }
        });
  }
}
