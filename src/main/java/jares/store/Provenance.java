package jares.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import jares.config.Config;
import jares.config.Settings;
import jares.config.syntax.IniEntry;
import jares.config.syntax.IniSyntax;
import jares.io.hdf5.Hdf5Content;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * What a chain was made from, as {@code restart.h5_0} records it.
 *
 * @param ini what the user wrote, with the box and the bins, as a file that holds from any folder
 * @param settings every value in force, defaults included, by {@code section.key}
 * @param inputs the SHA-256 of each input file, by the key that names it
 */
public record Provenance(
    String ini, SortedMap<String, String> settings, SortedMap<String, String> inputs) {
  /** It belongs to the file system and not to the chain, whose files must not depend on it. */
  private static final String UNRECORDED = "system.single_writer";

  private static final String NOT_SET = "not set";

  /** {@code inForce} is {@code given}, with the values that were chosen from the data. */
  public static Provenance of(Config given, Config inForce, SortedMap<String, String> inputs) {
    SortedMap<String, String> settings = new TreeMap<>(inForce.settings().resolved());
    settings.remove(UNRECORDED);
    return new Provenance(given.settings().toIni(List.of(UNRECORDED + "=")), settings, inputs);
  }

  /** That of a further chain on this one's gridded survey, with a seed of its own. */
  public Provenance ofSibling(Config given, Config inForce) {
    Provenance sibling = of(given, inForce, inputs);
    settings.forEach(
        (name, value) -> {
          if (inputs.containsKey(name)) {
            sibling.settings.put(name, value); // As the user named the file.
          }
        });
    return sibling;
  }

  void addTo(Hdf5Content content) {
    content.longs(StoredRestart.FORMAT, RunFiles.FORMAT_VERSION).text("ini", ini);
    settings.forEach((name, value) -> content.text("settings/" + name, value));
    inputs.forEach((name, checksum) -> content.text("inputs/" + name, checksum));
  }

  /** Ties a checkpoint to its chain. */
  public String fingerprint() {
    CRC32C crc = new CRC32C();
    crc.update((ini + inputs).getBytes(UTF_8));
    return Long.toHexString(crc.getValue());
  }

  /**
   * The configuration that the chain has, whatever today's defaults are. Its input files need not
   * exist.
   */
  Config config() {
    // The INI text has the files under their absolute paths.
    return Config.stored(
        ini,
        settings.entrySet().stream()
            .filter(own -> !inputs.containsKey(own.getKey()) && !own.getValue().isEmpty())
            .map(own -> own.getKey() + "=" + own.getValue())
            .toList());
  }

  /** One line for each setting or input by which another stored chain differs from this one. */
  public List<String> differencesFrom(Provenance other, Collection<String> ignored) {
    return differences(other.config(), other.inputs, ignored);
  }

  /**
   * One line for each setting or input that the user has changed since the chain was started. A
   * default that has changed does not count, as the chain keeps its own. Nor do files that are
   * gone.
   */
  public List<String> changesIn(Config given, Collection<String> ignored) {
    Map<String, IniEntry> before = IniSyntax.parse(ini.lines().toList(), "the run's configuration");
    Map<String, String> written = given.settings().written();
    Set<String> untouched = new HashSet<>(ignored);
    untouched.addAll(Migration.unread(settings));
    for (String name :
        Stream.concat(settings.keySet().stream(), given.settings().resolved().keySet().stream())
            .toList()) {
      Optional<String> was =
          Optional.ofNullable(before.get(name.toLowerCase(Locale.ROOT))).map(IniEntry::value);
      if (was.equals(Optional.ofNullable(written.get(name)))) {
        untouched.add(name);
      }
    }
    return differences(given, checksumsOf(given), untouched);
  }

  /**
   * Those of the files that are there, and the stored ones for a setting whose files are all gone.
   */
  private SortedMap<String, String> checksumsOf(Config given) {
    Map<String, Path> files = new TreeMap<>(given.settings().inputFiles());
    Map<String, String> portable = config().settings().portableFiles();
    SortedMap<String, String> checksums = new TreeMap<>();
    given
        .settings()
        .written()
        .forEach(
            (name, value) -> {
              Predicate<String> isOwn = file -> Settings.isFileOf(name, file);
              boolean sameName =
                  value.equals(settings.get(name)) || value.equals(portable.get(name));
              if (portable.containsKey(name)
                  && sameName
                  && files.keySet().stream()
                      .filter(isOwn)
                      .noneMatch(own -> Files.exists(files.get(own)))) {
                files.keySet().removeIf(isOwn);
                inputs.keySet().stream()
                    .filter(isOwn)
                    .forEach(own -> checksums.put(own, inputs.get(own)));
              }
            });
    checksums.putAll(InputChecksums.of(files));
    return checksums;
  }

  private List<String> differences(
      Config other, Map<String, String> otherInputs, Collection<String> ignored) {
    Settings before = config().settings();
    Settings now = other.settings();
    Map<String, String> definingBefore = before.defining();
    Map<String, String> definingNow = now.defining();
    Map<String, String> resolvedBefore = before.resolved();
    Map<String, String> resolvedNow = now.resolved();
    Map<String, Path> named = now.inputFiles();
    Set<String> changed = new TreeSet<>(definingBefore.keySet());
    changed.addAll(definingNow.keySet());
    changed.removeAll(ignored);
    // Files may move, so of a value that names some, only the rest must stay as it was.
    changed.removeIf(name -> Objects.equals(definingBefore.get(name), definingNow.get(name)));
    List<String> lines = new ArrayList<>();
    for (String name : changed) {
      lines.add(
          name
              + " was "
              + settings.getOrDefault(name, resolvedBefore.getOrDefault(name, NOT_SET))
              + " and is now "
              + resolvedNow.getOrDefault(name, NOT_SET));
    }
    Set<String> files = new TreeSet<>(inputs.keySet());
    files.addAll(otherInputs.keySet());
    for (String name : files) {
      if (!changed.contains(name) && !Objects.equals(inputs.get(name), otherInputs.get(name))) {
        String is = resolvedNow.getOrDefault(name, Objects.toString(named.get(name), NOT_SET));
        lines.add(name + " (" + is + ") does not have the content that the chain started with");
      }
    }
    return lines;
  }
}
