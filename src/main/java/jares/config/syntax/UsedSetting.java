package jares.config.syntax;

import java.nio.file.Path;
import java.util.Optional;

/**
 * A key with the value that the run uses.
 *
 * @param text the value in its standard spelling
 * @param origin the file and line or the option that gave it; empty for a default
 * @param input the file that it names, if it names one
 */
public record UsedSetting(
    String section, Key<?> key, String text, Optional<String> origin, Optional<NamedFile> input) {
  /** A file, and what follows its name in the value: a map's {@code [column]}, or nothing. */
  public record NamedFile(Path file, String suffix) {}

  public String name() {
    return section + "." + key.name();
  }

  /** The value in a form that means the same from any folder. */
  public String portableText() {
    return input.map(in -> in.file().toAbsolutePath().normalize() + in.suffix()).orElse(text);
  }

  /** The value without a file's name. */
  public String textBesidesFile() {
    return input.map(NamedFile::suffix).orElse(text);
  }
}
