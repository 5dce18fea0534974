package jares.config;

import static org.assertj.core.api.Assertions.assertThat;

import jares.config.syntax.Key;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * An INI file of a release keeps its meaning. A line of the list changes only with a step in
 * CHANGELOG.md.
 */
class ReleasedKeysTest {
  private static final Path RELEASED = Path.of("src/test/resources/jares/config/released.txt");

  @Test
  void everyReleasedKeyKeepsItsDefaultAndItsWords() throws IOException {
    assertThat(offered()).containsAll(Files.readAllLines(RELEASED));
  }

  /** Lines for each key's default, for each word that it takes, and if a resume may change it. */
  static List<String> offered() {
    List<String> lines = new ArrayList<>();
    Schema.SECTIONS.forEach(
        (section, keys) -> {
          for (Key<?> key : keys) {
            String name = section + "." + key.name();
            lines.add(
                name + (key.fallback().isEmpty() ? " has no default" : " = " + key.fallback()));
            String[] choices = key.type().expected().split("one of ");
            Stream.of(choices)
                .skip(1)
                .flatMap(words -> Stream.of(words.split(", ")))
                .forEach(word -> lines.add(name + " may be " + word));
            if (!key.shapesChain()) {
              lines.add(name + " may change on a resume");
            }
          }
        });
    return lines;
  }
}
