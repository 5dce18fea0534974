package jares.sky.map;

import jares.base.InputException;
import jares.sky.pixel.PolarMap;
import jares.sky.shape.Shapes;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One of the files and shapes that {@code *} joins in a map's name.
 *
 * @param text as written, without the {@code !} of a veto
 * @param file empty for a shape
 */
public record SkyFactor(String text, boolean veto, Optional<Path> file) {
  /**
   * Splits a map's name. The name of a file that exists is never split, and a product of shapes
   * alone is one shape.
   */
  public static List<SkyFactor> parse(String text, Function<String, Path> locate) {
    List<SkyFactor> factors = new ArrayList<>();
    String rest = text;
    for (int end = firstEnd(rest, locate); end < rest.length(); end = firstEnd(rest, locate)) {
      factors.add(of(rest.substring(0, end).strip(), locate));
      rest = rest.substring(end + 1).strip();
    }
    factors.add(of(rest, locate));
    if (Shapes.isShape(text) && factors.stream().noneMatch(f -> f.veto || f.file.isPresent())) {
      return List.of(new SkyFactor(text, false, Optional.empty()));
    }
    if (factors.stream().anyMatch(factor -> factor.text.isEmpty())) {
      throw new InputException(
          "'" + text + "' lacks a factor; write a product as window.ply * !stars.ply");
    }
    return List.copyOf(factors);
  }

  /** The other hemisphere's file, if this is a polar image that has one. */
  public Optional<Path> twin() {
    return file.flatMap(PolarMap::twinOf);
  }

  /** The factor as written, with another name in place of its file's. */
  public String naming(Function<Path, String> name) {
    int written = SkySpec.of(text).fileName().orElse("").length();
    return (veto ? "!" : "") + file.map(name).orElse("") + text.substring(written);
  }

  Optional<String> column() {
    return SkySpec.of(text).column();
  }

  private static SkyFactor of(String written, Function<String, Path> locate) {
    boolean veto = written.startsWith("!") && !exists(written, locate);
    String text = veto ? written.substring(1).strip() : written;
    Optional<String> name = text.isEmpty() ? Optional.empty() : SkySpec.of(text).fileName();
    return new SkyFactor(text, veto, name.map(locate));
  }

  /** Where the first factor ends: at a star, or at the end of the text. */
  private static int firstEnd(String text, Function<String, Path> locate) {
    int[] ends =
        IntStream.rangeClosed(0, text.length())
            .filter(i -> i == text.length() || text.charAt(i) == '*')
            .toArray();
    for (int i = ends.length - 1; i >= 0; i--) {
      String start = ends[i] == text.length() ? text : text.substring(0, ends[i]).strip();
      if (exists(start, locate) || exists(unvetoed(start), locate)) {
        return ends[i];
      }
    }
    // With no file to go by, a star inside a name is kept, since the file may only have moved.
    for (int i = 0; i < ends.length - 1; i++) {
      String before = text.substring(0, ends[i]);
      String after = text.substring(ends[i] + 1, ends[i + 1]);
      if (before.endsWith(" ")
          || after.matches("(?s)[ !].*")
          || Shapes.isShape(unvetoed(before))
          || Shapes.isShape(after)
          || exists(after.strip(), locate)) {
        return ends[i];
      }
    }
    return text.length();
  }

  private static String unvetoed(String text) {
    return text.replaceFirst("^\\s*!\\s*", "");
  }

  private static boolean exists(String text, Function<String, Path> locate) {
    try {
      return !text.isEmpty()
          && SkySpec.of(text).fileName().map(locate).filter(Files::exists).isPresent();
    } catch (InvalidPathException e) {
      return false;
    }
  }
}
