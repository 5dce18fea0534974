package jares.config.syntax;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * A key with the value that the run uses.
 *
 * @param text the value in its standard spelling
 * @param origin the file and line or the option that gave it; empty for a default
 * @param derived whether it is worked out from other keys, as N0 is from N
 * @param input the files that it names, if it names any
 */
public record UsedSetting(
    String section,
    Key<?> key,
    String text,
    Optional<String> origin,
    boolean derived,
    Optional<NamedFiles> input) {
  /**
   * The files in a value.
   *
   * @param files by what follows the setting's name in theirs, which for the first is nothing
   * @param portable the value with absolute paths
   * @param besides the value without the files' names: a map's {@code [column]}, say, or nothing
   */
  public record NamedFiles(Map<String, Path> files, String portable, String besides) {
    public static String absolute(Path file) {
      return file.toAbsolutePath().normalize().toString();
    }
  }

  public String name() {
    return section + "." + key.name();
  }

  /** The value in a form that means the same from any folder. */
  public String portableText() {
    return input.map(NamedFiles::portable).orElse(text);
  }

  /** The value without a file's name. */
  public String textBesidesFile() {
    return input.map(NamedFiles::besides).orElse(text);
  }
}
