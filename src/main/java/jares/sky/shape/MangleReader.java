package jares.sky.shape;

import jares.base.InputException;
import jares.base.Text;
import jares.io.text.NumberSyntax;
import jares.io.text.TextLines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads MANGLE's polygon format (.ply, .pol). */
public final class MangleReader {
  private static final int PREAMBLE_LINES = 200;
  private static final Pattern SPACE = Pattern.compile("\\s+");
  private static final Pattern COUNT = Pattern.compile("(\\d{1,9})\\s+polygons?");
  private static final Pattern START = Pattern.compile("polygon\\s+-?\\d.*");
  private static final Pattern HEADING =
      Pattern.compile(
          "polygon\\s+-?\\d+\\s*\\(\\s*(\\d{1,9})\\s+caps?\\s*,\\s*(\\S+)\\s+weight\\s*"
              + "(?:,\\s*-?\\d+\\s+pixel\\s*)?(?:,\\s*(\\S+)\\s+str\\s*)?\\)\\s*:?");
  private static final Pattern KEYWORD =
      Pattern.compile("snapped|balkanized|(real|pixelization|unit)\\s.*");

  private MangleReader() {}

  public static boolean recognises(Path file) {
    try (TextLines lines = TextLines.open(file)) {
      for (int i = 0; i < PREAMBLE_LINES; i++) {
        String line = next(lines);
        if (line == null) {
          break;
        }
        if (COUNT.matcher(line).matches() || START.matcher(line).matches()) {
          return true;
        }
      }
      return false;
    }
  }

  public static List<Polygon> read(Path file) {
    List<Polygon> polygons = new ArrayList<>();
    long announced = 0;
    try (TextLines lines = TextLines.open(file)) {
      for (String line = next(lines); line != null; line = next(lines)) {
        Matcher count = COUNT.matcher(line);
        if (START.matcher(line).matches()) {
          polygons.add(polygon(lines, line));
        } else if (count.matches()) {
          // Files joined with cat have several of these lines.
          announced += Integer.parseInt(count.group(1));
        } else if (!KEYWORD.matcher(line).matches()
            && (!polygons.isEmpty() || isCap(SPACE.split(line, -1)))) {
          throw lines.error(
              "expected a line that starts with 'polygon'; convert other MANGLE formats with"
                  + " poly2poly");
        }
      }
    }
    if (polygons.isEmpty() || (announced > 0 && announced != polygons.size())) {
      throw new InputException(
          Text.format(
              "%s announces %d polygons but holds %d; it is truncated, edited, or not in MANGLE's"
                  + " polygon format (poly2poly converts the others)",
              file, announced, polygons.size()));
    }
    return polygons;
  }

  private static Polygon polygon(TextLines lines, String line) {
    Matcher heading = HEADING.matcher(line);
    if (!heading.matches()) {
      throw lines.error("expected a heading like 'polygon 0 ( 3 caps, 1 weight, 0.1 str):'");
    }
    int count = Integer.parseInt(heading.group(1));
    double weight = number(lines, heading.group(2));
    double area = heading.group(3) == null ? 0 : Math.max(0, number(lines, heading.group(3)));
    DoubleStream.Builder caps = DoubleStream.builder();
    for (int i = 0; i < count; i++) {
      String cap = next(lines);
      if (cap == null) {
        throw lines.error(
            "the file is truncated after " + i + " of a polygon's " + count + " caps");
      }
      addCap(lines, SPACE.split(cap, -1), caps);
    }
    return new Polygon(caps.build().toArray(), weight, area);
  }

  /** MANGLE gives the axis and cm = 1 - cos(radius); a negative cm stands for the outside. */
  private static void addCap(TextLines lines, String[] cells, DoubleStream.Builder caps) {
    if (cells.length != Polygon.CAP_LENGTH) {
      throw lines.error("expected a cap, which is the four numbers x y z cm");
    }
    double x = number(lines, cells[0]);
    double y = number(lines, cells[1]);
    double z = number(lines, cells[2]);
    double cm = number(lines, cells[3]);
    double length = Math.sqrt(x * x + y * y + z * z);
    if (Math.abs(length - 1) > 1e-3) {
      throw lines.error(Text.format("the cap's axis has length %.4g; it must be 1", length));
    }
    double sign = cm < 0 ? -1 : 1;
    // A cosine of -2 keeps rounding from taking any point out of a cap that is the whole sphere.
    double cosine = cm >= 2 ? -2 : Math.min(1, sign * (1 - Math.abs(cm)));
    caps.add(sign * x / length).add(sign * y / length).add(sign * z / length).add(cosine);
  }

  private static boolean isCap(String[] cells) {
    return cells.length == Polygon.CAP_LENGTH
        && List.of(cells).stream().allMatch(cell -> NumberSyntax.parse(cell).isPresent());
  }

  private static double number(TextLines lines, String cell) {
    return NumberSyntax.parse(cell).orElseThrow(() -> lines.error(NumberSyntax.complaint(cell)));
  }

  /** The next line that is neither blank nor a comment. */
  private static @Nullable String next(TextLines lines) {
    for (String line = lines.next(); line != null; line = lines.next()) {
      String content = line.strip();
      if (!content.isEmpty() && !content.startsWith("#")) {
        return content;
      }
    }
    return null;
  }
}
