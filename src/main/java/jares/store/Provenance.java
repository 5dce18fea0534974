package jares.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.CRC32C;

/**
 * What a chain was made from, as {@code restart.h5_0} records it.
 *
 * @param ini the configuration as a file that holds from any folder
 * @param settings every value in force, defaults included, by {@code section.key}
 * @param inputs the SHA-256 of each input file, by the key that names it
 */
public record Provenance(
    String ini, SortedMap<String, String> settings, SortedMap<String, String> inputs) {
  static final String VERSION = "scalars/format_version";

  /** It belongs to the file system and not to the chain, whose files must not depend on it. */
  private static final String UNRECORDED = "system.single_writer";

  public static Provenance of(Config config, SortedMap<String, String> inputs) {
    SortedMap<String, String> settings = new TreeMap<>(config.settings().resolved());
    settings.remove(UNRECORDED);
    return new Provenance(config.settings().toIni(List.of(UNRECORDED + "=")), settings, inputs);
  }

  /** Whether a restart file is ours, and not that of the C++ ARES. */
  public static boolean isIn(Hdf5Reader restart) {
    return restart.has(VERSION);
  }

  static Provenance read(Hdf5Reader restart, Path path) {
    if (!isIn(restart)) {
      throw new InputException(path + " was not written by jares");
    }
    long version = restart.integer(VERSION);
    if (version > RunFiles.FORMAT_VERSION) {
      throw new InputException(
          path + " has format_version " + version + ", which needs a newer release of jares");
    }
    return new Provenance(
        restart.text("ini"), texts(restart, "settings"), texts(restart, "inputs"));
  }

  void addTo(Hdf5Content content) {
    content.longs(VERSION, RunFiles.FORMAT_VERSION).text("ini", ini);
    settings.forEach((name, value) -> content.text("settings/" + name, value));
    inputs.forEach((name, checksum) -> content.text("inputs/" + name, checksum));
  }

  /** Ties a checkpoint to its chain. */
  public String fingerprint() {
    CRC32C crc = new CRC32C();
    crc.update((ini + inputs).getBytes(UTF_8));
    return Long.toHexString(crc.getValue());
  }

  /** The configuration. Its input files need not exist. */
  Config config() {
    return Config.parse(ini, "the run's configuration", Path.of(""), List.of(), Log.SILENT);
  }

  /**
   * One line for each setting or input by which another run would be a different chain. A key that
   * a later release adds is taken to have had its default.
   */
  public List<String> differencesFrom(Provenance other, Collection<String> ignored) {
    Config before = config();
    Config now = other.config();
    Set<String> defining = new TreeSet<>(before.settings().defining().keySet());
    defining.addAll(now.settings().defining().keySet());
    defining.removeAll(ignored);
    Map<String, String> recorded = new TreeMap<>(before.settings().resolved());
    recorded.putAll(settings);
    List<String> lines = new ArrayList<>();
    Set<String> changed = new TreeSet<>();
    Map<String, Path> named = now.settings().inputFiles();
    Map<String, String> besidesBefore = before.settings().defining();
    Map<String, String> besidesNow = now.settings().defining();
    for (String name : defining) {
      String was = recorded.getOrDefault(name, "not set");
      String is = other.settings.getOrDefault(name, "not set");
      // Files may move, so of a value that names some, only the rest must stay as it was.
      boolean onlyMoved =
          named.containsKey(name)
              && inputs.containsKey(name)
              && Objects.equals(besidesBefore.get(name), besidesNow.get(name));
      if (!was.equals(is) && !onlyMoved) {
        changed.add(name);
        lines.add(name + " was " + was + " and is now " + is);
      }
    }
    Set<String> files = new TreeSet<>(inputs.keySet());
    files.addAll(other.inputs.keySet());
    for (String name : files) {
      if (!changed.contains(name) && !Objects.equals(inputs.get(name), other.inputs.get(name))) {
        String is = other.settings.getOrDefault(name, Objects.toString(named.get(name), "not set"));
        lines.add(name + " (" + is + ") does not have the content that the chain started with");
      }
    }
    return lines;
  }

  private static SortedMap<String, String> texts(Hdf5Reader file, String group) {
    SortedMap<String, String> texts = new TreeMap<>();
    if (file.has(group)) {
      file.children(group).forEach(name -> texts.put(name, file.text(group + "/" + name)));
    }
    return texts;
  }
}
