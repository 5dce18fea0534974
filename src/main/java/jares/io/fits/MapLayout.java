package jares.io.fits;

import jares.base.InputException;
import jares.base.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import nom.tam.fits.Header;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's header says that a map's pixels are.
 *
 * @param index the column of pixel numbers; null if the values are simply in order
 */
record MapLayout(
    int nside, long rows, int rowBytes, String name, FitsField value, @Nullable FitsField index) {
  private static final int MAX_ROW_BYTES = 1 << 30;

  /** Says what the table is instead, if it is no map. */
  static MapLayout of(Path file, Header header, Optional<String> column) {
    List<String> names =
        IntStream.rangeClosed(1, Math.min(999, header.getIntValue("TFIELDS")))
            .mapToObj(n -> card(header, "TTYPE" + n))
            .toList();
    refuseOtherTables(file, header, names);
    List<FitsField> fields = FitsField.allOf(header, true);
    long rows = header.getLongValue("NAXIS2", -1);
    if (rows < 0 || rows > 1L << 36 || header.getLongValue("NAXIS1") > MAX_ROW_BYTES) {
      throw new IllegalArgumentException("NAXIS1 or NAXIS2 is out of range");
    }
    boolean explicit = isExplicit(header, names);
    int chosen = column.map(c -> find(file, names, c)).orElse(explicit ? 1 : 0);
    if (explicit && (chosen >= fields.size() || !matches(fields.get(0), fields.get(chosen)))) {
      throw new InputException(
          file
              + " is a partial map, so it needs a first column of pixel numbers, and their values");
    }
    FitsField value = fields.get(chosen);
    if ("LXBIJKED".indexOf(value.type()) < 0 || value.repeat() == 0) {
      throw new InputException(
          file + ": column '" + names.get(chosen) + "' is not a fixed-length one of real numbers");
    }
    return new MapLayout(
        nside(file, header, explicit, rows * value.repeat()),
        rows,
        header.getIntValue("NAXIS1"),
        names.get(chosen).isEmpty() ? Integer.toString(chosen + 1) : names.get(chosen),
        value,
        explicit ? fields.get(0) : null);
  }

  /** A text card in capitals; empty if it is absent. */
  static String card(Header header, String key) {
    return header.getStringValue(key, "").strip().toUpperCase(Locale.ROOT);
  }

  private static void refuseOtherTables(Path file, Header header, List<String> names) {
    boolean labelled =
        header.containsKey("NSIDE")
            || header.containsKey("ORDERING")
            || card(header, "PIXTYPE").equals("HEALPIX");
    String instead = "";
    if ((header.containsKey("MAX-LPOL") && !header.containsKey("ORDERING"))
        || card(header, "EXTNAME").contains("POWER SPECTRUM")
        || (!labelled && names.contains("TEMPERATURE"))) {
      instead = "a table of C_l or a_lm";
    } else if (card(header, "ORDERING").equals("NUNIQ")) {
      instead = "a multi-order map; flatten it to one nside";
    } else if (header.getBooleanValue("ZIMAGE")) {
      instead = "a compressed image";
    } else if (header.getBooleanValue("ZTABLE")) {
      instead = "a tile-compressed table; unpack it with funpack";
    } else if (names.contains("XCAPS")) {
      instead = "a FITS table of MANGLE polygons; give them in the text (.ply) format";
    } else if (card(header, "XTENSION").equals("TABLE")) {
      instead = "an ASCII table";
    } else if (!labelled && names.size() > 1) {
      instead = "a catalogue or another table, with columns " + String.join(", ", names);
    }
    if (!instead.isEmpty()) {
      throw new InputException(file + " is not a plain HEALPix map: it is " + instead);
    }
  }

  private static boolean isExplicit(Header header, List<String> names) {
    String scheme = card(header, "INDXSCHM");
    boolean numbered = names.size() > 1 && names.get(0).matches("I?PIX(EL)?|HPX?PIXEL|HEALPIX");
    return scheme.equals("EXPLICIT")
        || numbered
        || (scheme.isEmpty() && card(header, "OBJECT").equals("PARTIAL"));
  }

  private static boolean matches(FitsField index, FitsField value) {
    return "BIJKD".indexOf(index.type()) >= 0 && index.repeat() == value.repeat();
  }

  private static int find(Path file, List<String> names, String column) {
    int found = names.indexOf(column.toUpperCase(Locale.ROOT));
    if (found < 0 && column.matches("[0-9]{1,3}")) {
      found = Integer.parseInt(column) - 1;
    }
    if (found < 0 || found >= names.size()) {
      throw new InputException(
          Text.format(
              "%s has no column '%s'; its columns, from 1, are %s",
              file, column, String.join(", ", names)));
    }
    return found;
  }

  private static int nside(Path file, Header header, boolean explicit, long values) {
    if (explicit && !header.containsKey("NSIDE")) {
      throw new InputException(file + " is a partial map with no NSIDE card; add one");
    }
    int nside = header.getIntValue("NSIDE", (int) Math.sqrt(values / 12.0));
    if (!explicit && 12.0 * nside * nside != (double) values) {
      throw new InputException(
          Text.format(
              "%s is not a whole HEALPix map: it has %d values, not 12 nside^2%s",
              file, values, header.containsKey("NSIDE") ? " for its NSIDE of " + nside : ""));
    }
    return nside;
  }
}
