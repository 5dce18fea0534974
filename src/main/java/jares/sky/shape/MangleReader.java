package jares.sky.shape;

import jares.base.InputException;
import jares.base.Log;
import jares.base.ReadProgress;
import jares.io.text.NumberSyntax;
import jares.io.text.TextLines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads MANGLE's polygon format (.ply, .pol). */
public final class MangleReader {
  private static final int PREAMBLE_LINES = 200;
  private static final Pattern SPACE = Pattern.compile("\\s+");
  private static final Pattern COUNT = Pattern.compile("(\\d{1,9})\\s+polygons?");
  private static final Pattern START = Pattern.compile("polygon\\s+-?\\d.*");
  private static final Pattern OTHER_FORMAT =
      Pattern.compile("(circle|vertices|edges|rectangle|spolygon|Region)(\\s+-?\\d.*)?");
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
        if (Stream.of(COUNT, START, OTHER_FORMAT).anyMatch(form -> form.matcher(line).matches())) {
          return true;
        }
      }
      return false;
    }
  }

  public static List<Polygon> read(Path file, Log log) {
    ReadProgress progress = new ReadProgress("" + file, "polygons", OptionalLong.empty(), log);
    List<Polygon> polygons = new ArrayList<>();
    long announced = 0;
    try (TextLines lines = TextLines.open(file)) {
      for (String line = next(lines); line != null; line = next(lines)) {
        Matcher count = COUNT.matcher(line);
        if (START.matcher(line).matches()) {
          polygons.add(polygon(lines, line));
          progress.advance();
        } else if (count.matches()) {
          // Files joined with cat have several of these lines.
          announced += Integer.parseInt(count.group(1));
        } else if (!KEYWORD.matcher(line).matches()
            && (!polygons.isEmpty()
                || OTHER_FORMAT.matcher(line).matches()
                || isCap(SPACE.split(line, -1)))) {
          throw lines.error(
              "expected a line that starts with 'polygon'; convert other MANGLE formats with"
                  + " poly2poly");
        }
      }
    }
    if (polygons.isEmpty() && announced == 0) {
      throw new InputException(
          file + " holds no polygons in MANGLE's polygon format; poly2poly converts its others");
    }
    if (announced > 0 && announced != polygons.size()) {
      throw new InputException(
          "%s announces %d polygons but holds %d; it is truncated, edited, or not in MANGLE's"
              + " polygon format (poly2poly converts the others)",
          file, announced, polygons.size());
    }
    return polygons;
  }

  private static Polygon polygon(TextLines lines, String line) {
    PolygonHeading heading =
        PolygonHeading.parse(line)
            .orElseThrow(
                () ->
                    lines.error(
                        "expected a heading like 'polygon 0 ( 3 caps, 0.5 weight, 0.1 str):', of"
                            + " which the id and the number of caps are needed"));
    int count = heading.caps();
    DoubleStream.Builder caps = DoubleStream.builder();
    for (int i = 0; i < count; i++) {
      String cap = next(lines);
      if (cap == null) {
        throw lines.error(
            "the file is truncated after " + i + " of a polygon's " + count + " caps");
      }
      addCap(lines, SPACE.split(cap, -1), caps);
    }
    return new Polygon(caps.build().toArray(), heading.weight(), heading.area());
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
      throw lines.error("the cap's axis has length %.4g; it must be 1", length);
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
