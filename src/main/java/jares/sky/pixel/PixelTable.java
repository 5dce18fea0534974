package jares.sky.pixel;

import jares.base.InputException;
import jares.base.Log;
import jares.base.ReadProgress;
import jares.io.fits.FitsColumns;
import jares.io.fits.FitsMap;
import jares.io.fits.MapCards;
import jares.io.fits.MapColumns;
import jares.sky.Healpix;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** A HEALPix map of one nside in a FITS or text table, whole or partial. */
public final class PixelTable {
  /** The values by pixel number. */
  public record Pixels(int nside, PixelValues values) {}

  private final MapColumns table;
  private final Path file;
  private final MapCards cards;
  private final PixelLayout layout;
  private final Log log;

  /** The number of values, if it is known before they are read, as in FITS. */
  private final OptionalLong promised;

  private long count;
  private long highest = -1;

  private PixelTable(MapColumns table, PixelLayout layout, OptionalLong promised, Log log) {
    this.table = table;
    this.file = table.file();
    this.cards = table.cards();
    this.layout = layout;
    this.promised = promised;
    this.log = log;
  }

  /** The column is a name or a position from 1; by default it is the first that holds values. */
  public static PixelTable ofFits(FitsColumns table, Optional<String> column, Log log) {
    PixelLayout layout = PixelLayout.of(table, column, true, log);
    long values = table.rows() * table.valuesInCell(layout.value());
    PixelTable map = new PixelTable(table, layout, OptionalLong.of(values), log);
    double nside = map.nside(values, table.cards().has("NSIDE"));
    if (layout.index() >= 0 && table.bitsPerValue(layout.index()) == -32 && nside > 1024) {
      throw new InputException(
          table.file()
              + " has its pixel numbers in single precision, which rounds them at this nside; save them as integers");
    }
    return map;
  }

  /** The column is needed where several hold values. */
  public static PixelTable ofText(Path file, Optional<String> column, Log log) {
    TextColumns table = TextColumns.of(file);
    return new PixelTable(
        table, PixelLayout.of(table, column, false, log), OptionalLong.empty(), log);
  }

  public MapCards cards() {
    return cards;
  }

  /** For instance "column EBV". */
  public String column() {
    return PixelLayout.describe(table, layout.value());
  }

  /** The name of the column of pixel numbers, if it says their ordering, as HPIX_NEST does. */
  public String orderingInName() {
    return layout.index() < 0 ? "" : PixelLayout.orderingIn(table.names().get(layout.index()));
  }

  /** May be called once. */
  public Pixels read() {
    PixelValues values = new PixelValues();
    boolean listed = layout.index() >= 0;
    long first = promised.isPresent() ? firstPixel(promised.getAsLong()) : 0;
    double bad = cards.number("BAD_DATA").orElse(Double.NaN);
    // A card may have fewer digits than a double, or more than a float.
    float badValue = (float) bad;
    float badStored = (float) table.physical(layout.value(), bad);
    ReadProgress progress = new ReadProgress("" + file, "pixels", promised, log);
    table.read(
        listed ? new int[] {layout.value(), layout.index()} : new int[] {layout.value()},
        false,
        row -> {
          long pixel = pixel(listed ? row[1] : (double) (first + count));
          if (listed && !Float.isNaN(values.get(pixel))) {
            throw new InputException(
                file + " lists pixel " + pixel + " twice; keep one row" + adviceOnScheme());
          }
          boolean isBad = (float) row[0] == badValue || (float) row[0] == badStored;
          values.set(pixel, isBad ? Double.NaN : row[0], file);
          highest = Math.max(highest, pixel);
          count++;
          progress.advance();
          return true;
        });
    int nside = promised.isEmpty() && !listed ? nsideOfText() : nside(count, cards.has("NSIDE"));
    if (highest >= 12L * nside * nside) {
      throw cards.has("NSIDE") ? noSuchPixel((double) highest) : partialWithoutNside();
    }
    if (cards.has("BAD_DATA") && Double.isNaN(bad) && !cards.text("BAD_DATA").equals("NAN")) {
      log.warn(file + ": " + cards.quote("BAD_DATA") + " is no number, and is ignored");
    }
    return new Pixels(nside, values);
  }

  /** For a column that only the header calls pixel numbers. */
  private String adviceOnScheme() {
    return layout.index() < 0 || PixelLayout.namesPixels(table.names().get(layout.index()))
        ? ""
        : ". If its "
            + PixelLayout.describe(table, layout.index())
            + " holds values and not pixel numbers, set the card INDXSCHM to IMPLICIT";
  }

  private long pixel(double number) {
    if (!(number >= 0 && number < PixelNumbers.MOST_PIXELS && number == Math.rint(number))) {
      throw noSuchPixel(number);
    }
    return (long) number;
  }

  /** A table with fewer values than the sky has pixels may say where they start and end. */
  private long firstPixel(long values) {
    double nside = nside(values, cards.has("NSIDE"));
    double first = cards.number("FIRSTPIX").orElse(0);
    if (layout.index() >= 0) {
      return 0;
    }
    if ((double) values < 12 * nside * nside) {
      return (long) first;
    }
    if (first != 0 && first != 1) {
      log.warn(
          file + " has a value for every pixel, so " + cards.quote("FIRSTPIX") + " is ignored");
    }
    return 0;
  }

  /** The rows decide, since a remark such as "degraded from nside=512" need not be of this map. */
  private int nsideOfText() {
    int nside = nside(count, false);
    if (cards.number("NSIDE").orElse(nside) != nside) {
      log.warn(
          "%s mentions %s, but has the rows of nside %d, and is read so",
          file, cards.quote("NSIDE"), nside);
    }
    return nside;
  }

  private int nside(long values, boolean stated) {
    double nside =
        stated ? cards.number("NSIDE").orElse(0) : Math.floor(Math.sqrt((double) values / 12));
    if ((stated && nside < 1) || nside > Healpix.MAX_NSIDE || nside != Math.rint(nside)) {
      throw new InputException(
          "%s: nside is %s; it must be from 1 to %d. Degrade the map, or save it as HealSparse",
          file, stated ? cards.text("NSIDE") : "" + (long) nside, Healpix.MAX_NSIDE);
    }
    boolean whole = values > 0 && 12 * nside * nside == (double) values;
    if (!stated && (!whole || (promised.isEmpty() && Integer.bitCount((int) nside) != 1))) {
      throw layout.index() >= 0 ? partialWithoutNside() : notWhole(values);
    }
    double span =
        cards.number("LASTPIX").orElse(Double.NaN) - cards.number("FIRSTPIX").orElse(Double.NaN);
    if (!whole && layout.index() < 0 && span + 1 != (double) values) {
      throw notWhole(values);
    }
    return (int) nside;
  }

  private InputException notWhole(long values) {
    String nside = cards.has("NSIDE") ? " for its NSIDE of " + cards.text("NSIDE") : "";
    if (promised.isEmpty()) {
      return new InputException(
          "%s has %d values and no MANGLE polygons; a text map has 12 nside^2 values%s, with"
              + " nside a power of two, so this one is truncated or is no map",
          file, values, nside);
    }
    return new InputException(
        "%s is not a whole HEALPix map: it has %d values, not 12 nside^2%s. A partial map needs"
            + " NSIDE, and a column PIXEL or a FIRSTPIX and LASTPIX that span its values",
        file, values, nside);
  }

  private InputException partialWithoutNside() {
    return new InputException(
        "%s is a partial map, with pixel numbers in %s, but states no NSIDE; add %s",
        file,
        PixelLayout.describe(table, layout.index()),
        promised.isPresent() ? "that card" : "a first line such as '# NSIDE = 64'");
  }

  private InputException noSuchPixel(double number) {
    return new InputException(
        "%s lists pixel %.1f, which a map of NSIDE %s does not have; pixels count from 0%s",
        file,
        number,
        cards.has("NSIDE") ? cards.text("NSIDE") : "up to " + Healpix.MAX_NSIDE,
        adviceOnScheme());
  }

  /** Names the tables that are most often given by mistake. {@code picked}: a column is chosen. */
  public static void refuseOtherTables(FitsMap table, boolean picked) {
    MapCards cards = table.cards();
    List<String> names = table.columnNames();
    boolean labelled =
        cards.has("NSIDE") || cards.has("ORDERING") || cards.text("PIXTYPE").equals("HEALPIX");
    boolean listed = names.size() == 2 && names.stream().anyMatch(PixelLayout::namesPixels);
    String instead = "";
    if ((cards.has("MAX-LPOL") && !cards.has("ORDERING"))
        || cards.text("EXTNAME").contains("POWER SPECTRUM")
        || (!labelled && !picked && !listed && names.contains("TEMPERATURE"))) {
      instead = "a table of C_l or a_lm";
    } else if (names.contains("XCAPS")) {
      instead = "a FITS table of MANGLE polygons; give them in the text (.ply) format";
    } else if (!labelled && !picked && !listed && names.size() > 1) {
      instead =
          "a catalogue or another table, with columns "
              + String.join(", ", names)
              + ". If its rows are pixels, pick the column as in map.fits[2]";
    }
    if (!instead.isEmpty()) {
      throw new InputException(table.file() + " is not a plain HEALPix map: it is " + instead);
    }
  }
}
