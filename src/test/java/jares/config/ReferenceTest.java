package jares.config;

import static org.assertj.core.api.Assertions.assertThat;

import jares.base.Log;
import jares.config.syntax.IniEntry;
import jares.config.syntax.IniSyntax;
import jares.config.syntax.Key;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the manual and the explained file to the declared keys. */
class ReferenceTest {
  private static final String START_OF_TABLES = "\n## [system]\n";

  private static final String INI_HEADING =
      """
      # Every key, explained. As it stands this file is a small mock that needs no data.
      # A key behind a # is not in use, and shows its default if it has one.
      # Number the catalogue and foreground sections from 0.
      """;

  /** The keys that config/explained.ini sets. */
  private static final String EXAMPLE =
      """
      [system]
      N = 32
      voxel_size = 25
      NUM_MODES = 20
      test_mode = true
      NFOREGROUNDS = 1
      [mcmc]
      number_to_generate = 300
      [cosmology]
      omega_m = 0.3089
      omega_b = 0.0485
      n_s = 0.9667
      sigma8 = 0.8159
      h100 = 0.6774
      [catalog_C]
      dataformat = none
      refbias = true
      density = 1e-3
      fg_map_negative_list = 0
      fg_map_negative_values = 0.3
      maskdata = galactic_cut(20)
      radial_selection = shell
      shell_centre = 0
      shell_width = 220
      [foreground_F]
      fgmap = dust_like
      """;

  @Test
  void theManualListsEveryKey() throws IOException {
    Path page = Path.of("docs/configuration.md");
    String written = Files.readString(page);
    StringBuilder text = new StringBuilder(written.substring(0, written.indexOf(START_OF_TABLES)));
    Schema.SECTIONS.forEach(
        (section, keys) -> {
          text.append(
              "\n## ["
                  + section
                  + "]\n\n| key | value | default | meaning |\n| --- | --- | --- | --- |\n");
          for (Key<?> key : keys) {
            String name = "`" + key.name() + "`";
            text.append(
                "| "
                    + String.join(" | ", name, key.type().expected(), key.fallback(), key.help())
                    + " |\n");
          }
        });
    assertHolds(page, text.toString());
  }

  @Test
  void theExplainedFileListsEveryKey() throws IOException {
    Map<String, IniEntry> example = IniSyntax.parse(EXAMPLE.lines().toList(), "example");
    StringBuilder text = new StringBuilder(INI_HEADING);
    Schema.SECTIONS.forEach(
        (section, keys) -> {
          text.append("\n[" + section.replaceFirst("_[CF]$", "_0") + "]\n");
          for (Key<?> key : keys) {
            String help = key.help() + " (" + key.type().expected() + ")";
            text.append("\n" + help.replaceAll("(.{1,96})( |$)", "## $1\n"));
            IniEntry entry = example.get(IniEntry.id(section, key.name()));
            String line =
                entry == null
                    ? "# " + key.name() + " = " + key.fallback()
                    : key.name() + " = " + entry.value();
            text.append(line.strip() + "\n");
          }
        });
    assertHolds(Path.of("config/explained.ini"), text.toString());
  }

  @Test
  void everyShippedFileIsReadWithoutAWord() throws IOException {
    List<String> messages = new ArrayList<>();
    Log log = (level, message) -> messages.add(message);
    try (Stream<Path> files = Files.list(Path.of("config"))) {
      assertThat(files.map(file -> Config.read(file, List.of(), log))).hasSizeGreaterThan(5);
    }
    assertThat(messages).isEmpty();
  }

  private static void assertHolds(Path file, String expected) throws IOException {
    Path fresh = Files.createDirectories(Path.of("target")).resolve(file.getFileName());
    Files.writeString(fresh, expected);
    assertThat(file).as("the keys have changed: cp %s %s", fresh, file).hasContent(expected);
  }
}
