package jares.store.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jares.base.InputException;
import jares.io.OwnFiles;
import jares.io.hdf5.Hdf5Reader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Set;
import java.util.zip.GZIPInputStream;

/**
 * The migration of the reports, fits, figures and mocks of releases 1.0 and 2.0. Those kept no list
 * of their files, so each is known by its content. The patterns describe those releases, and need
 * not follow later ones.
 */
final class UnlistedOutput {
  private static final int HEAD_BYTES = 8192;
  private static final String TABLE_HEADS =
      "(name\t(x\ty\tz\tmean|catalog|P\\d_\\w+)|parameter\t(mean|P_\\d+|nmean_\\d+|bias_\\d+|alpha_\\w+|gamma_\\d+)"
          + "|last_k\tbands|bin\tk|problem\t(folder|against)|catalogue\tdistance|shell\tfrom)[\t\n]";

  /** The widths in pixels of one panel of a page's figures. */
  private static final Set<Integer> PANEL_WIDTHS = Set.of(720, 840, 1080, 1360);

  private final Path folder;
  private final Outputs outputs;

  /** The page or the INI file that goes with the other files, if such a release wrote it. */
  private final String index;

  UnlistedOutput(Path folder, Outputs outputs, OwnFiles listed) {
    this.folder = folder;
    this.outputs = outputs;
    this.index =
        outputs.equals(Outputs.MOCK)
            ? textWith("mock.ini", "# Analyses the galaxies made by jares mock. ", listed)
            : textWith(
                "index.html",
                "</style>\n<title>jares " + (outputs.equals(Outputs.FIT) ? "fit: " : "report: "),
                listed);
  }

  /** Whether this one of the outputs is what an earlier release wrote. */
  boolean includes(String name) {
    Path file = folder.resolve(name);
    try {
      if (outputs.equals(Outputs.CHECK)) {
        ByteBuffer png = ByteBuffer.wrap(Files.readAllBytes(file));
        return isPlainPng(png) && png.getInt(16) % 1280 == 0 && png.getInt(20) == 680;
      }
      return !index.isEmpty() && looksOurs(name, file);
    } catch (IOException | InputException unreadable) {
      return false;
    }
  }

  static boolean isMap(Path file) {
    try {
      return begins(file, "SIMPLE.*C equatorial, G Galactic, E ecliptic");
    } catch (IOException unreadable) {
      return false;
    }
  }

  private boolean looksOurs(String name, Path file) throws IOException {
    return switch (name.replaceFirst(".*\\.", "")) {
      case "html", "ini" -> true;
      case "png" -> isFigure(name, Files.readAllBytes(file));
      case "tsv" -> begins(file, TABLE_HEADS);
      case "fits", "gz" -> isMap(file);
      case "csv" -> begins(file, "ra\\[deg],dec\\[deg],z(,mag)?(,weight)?\n");
      case "txt" -> begins(file, "# rmin and dr in Mpc/h, N; then N values\n|1( [-\\d.E]+){3,}\n");
      case "paramnames" -> begins(file, "(f_sigma8|b_sigma8_\\d+) ");
      case "ranges" -> begins(file, "(f_sigma8|b_sigma8_\\d+) \\S+ \\S+\n");
      case "h5" -> hasDataset(file);
      default -> false;
    };
  }

  /** A page has a copy of each of its figures. Those of an earlier page may lie beside them. */
  private boolean isFigure(String name, byte[] bytes) {
    if (index.contains("<a href=\"" + name + "\">")) {
      return index.contains("base64," + Base64.getEncoder().encodeToString(bytes) + "\"");
    }
    ByteBuffer png = ByteBuffer.wrap(bytes);
    return isPlainPng(png) && PANEL_WIDTHS.stream().anyMatch(width -> png.getInt(16) % width == 0);
  }

  /** As Java writes it: RGB, with no chunk of text or resolution before chunks of 32 kB. */
  private static boolean isPlainPng(ByteBuffer png) {
    return png.limit() > 41
        && png.get(25) == 2
        && png.getInt(33) <= 32_768
        && ISO_8859_1.decode(png.slice(0, 41)).toString().matches("(?s).PNG.{8}IHDR.{21}IDAT");
  }

  private boolean hasDataset(Path file) {
    try (Hdf5Reader reader = Hdf5Reader.open(file)) {
      return reader.has(outputs.equals(Outputs.FIT) ? "settings/k_range" : "scalars/s_field");
    }
  }

  private static boolean begins(Path file, String pattern) throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
      return new String(in.readNBytes(HEAD_BYTES), ISO_8859_1).matches("(?s)(" + pattern + ").*");
    }
  }

  private String textWith(String name, String mark, OwnFiles listed) {
    try {
      String text = Files.readString(folder.resolve(name), ISO_8859_1);
      return text.contains(mark) && !listed.lists(name) ? text : "";
    } catch (IOException absent) {
      return "";
    }
  }
}
