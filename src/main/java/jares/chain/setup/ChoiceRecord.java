package jares.chain.setup;

import jares.base.InputException;
import jares.config.Config;
import jares.config.syntax.IniEntry;
import jares.config.syntax.IniSyntax;
import jares.io.AtomicFile;
import jares.store.InputChecksums;
import jares.store.RunFiles;
import jares.store.RunFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A hidden record beside {@code survey.ini}, of the keys as {@code analyse} wrote them and of the
 * data that it chose them for. It tells the user's edits from choices that new data outdate.
 *
 * @param stamp the line that names the options
 */
record ChoiceRecord(Path folder, String stamp) {
  private static final String NAME = ".jares.choices";
  private static final String DATA = "#sha256 ";

  /** Stands for the value of a key that came from an edit, so that it stays one. */
  private static final String EDITED = "?";

  /** The checksums of the catalogues' files. Where those lie plays no part. */
  static String dataOf(Config config) {
    return dataOf(InputChecksums.of(config));
  }

  private static String dataOf(SortedMap<String, String> checksums) {
    return checksums.entrySet().stream()
        .filter(file -> file.getKey().startsWith("catalog_"))
        .map(file -> DATA + file.getValue() + "\n")
        .distinct()
        .sorted()
        .collect(Collectors.joining());
  }

  void write(String ini, List<String> edits, String data) {
    Map<String, IniEntry> entries = IniSyntax.parse(ini.lines().toList(), NAME);
    for (String edit : edits) {
      IniEntry entry = IniSyntax.override(edit);
      entries.put(entry.id(), new IniEntry(entry.section(), entry.key(), EDITED, ""));
    }
    AtomicFile.writeText(
        folder.resolve(NAME), stamp + "\n" + data + IniSyntax.write(entries.values()));
  }

  boolean exists() {
    return !lines().isEmpty();
  }

  /** Whether the choices are for these data. Without a record, a chain or the files' ages tell. */
  boolean isFor(Config config) {
    if (exists()) {
      return dataOf(config)
          .lines()
          .toList()
          .equals(lines().stream().filter(line -> line.startsWith(DATA)).toList());
    }
    try {
      return dataOf(config)
          .equals(dataOf(RunFolder.open(RunFiles.chainIn(folder, 1)).provenance().inputs()));
    } catch (InputException noChain) {
      long written = folder.resolve(SurveyFile.NAME).toFile().lastModified();
      return config.settings().inputFiles().values().stream()
          .allMatch(file -> file.toFile().lastModified() <= written);
    }
  }

  /** As {@code section.key=value}, with no value for a key that was removed. */
  List<String> editsIn(List<String> ini, Config config) {
    if (!exists()) {
      return List.of();
    }
    Map<String, IniEntry> written = IniSyntax.parse(lines(), NAME);
    Map<String, String> portable = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    portable.putAll(config.settings().portableFiles());
    List<String> edits = new ArrayList<>();
    for (IniEntry now : IniSyntax.parse(ini, SurveyFile.NAME).values()) {
      IniEntry before = written.remove(now.id());
      if (before == null || !before.value().equals(now.value())) {
        edits.add(
            now.section() + "." + now.key() + "=" + portable.getOrDefault(now.id(), now.value()));
      }
    }
    written.values().forEach(gone -> edits.add(gone.section() + "." + gone.key() + "="));
    return edits;
  }

  /** None if the record is of other options. */
  private List<String> lines() {
    Path file = folder.resolve(NAME);
    List<String> lines = Files.exists(file) ? Config.linesOf(file) : List.of();
    return lines.contains(stamp) ? lines : List.of();
  }
}
