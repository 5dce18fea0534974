package jares.sky.map;

import jares.sky.Frame;
import jares.sky.Ordering;
import jares.sky.shape.Shapes;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A map as the user names it.
 *
 * @param text a shape such as {@code cap(0, 90, 30)}, a file, {@code file[column]}, or a product of
 *     these
 * @param frame overrides the file's header; null if the user gave none
 * @param ordering likewise
 */
public record SkySpec(String text, @Nullable Frame frame, @Nullable Ordering ordering) {
  private static final Pattern WITH_COLUMN = Pattern.compile("(.+)\\[\\s*([^\\[\\]/]+?)\\s*]");

  public static SkySpec of(String text) {
    return new SkySpec(text, null, null);
  }

  /** For one factor: the file's name without any column; empty for a shape. */
  public Optional<String> fileName() {
    Matcher matcher = WITH_COLUMN.matcher(text);
    return Shapes.isShape(text)
        ? Optional.empty()
        : Optional.of(matcher.matches() ? matcher.group(1) : text);
  }

  /** The column's name, or its position from 1. */
  Optional<String> column() {
    Matcher matcher = WITH_COLUMN.matcher(text);
    return matcher.matches() ? Optional.of(matcher.group(2)) : Optional.empty();
  }
}
