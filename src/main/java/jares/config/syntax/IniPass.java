package jares.config.syntax;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One pass over a configuration.
 *
 * @param entries what the user wrote, by {@link IniEntry#id}
 * @param settled values that hold whatever the entries and the defaults say, by {@link
 *     IniEntry#id}: those that were chosen from the data, or all those of a stored run
 * @param folder where relative paths are looked for after the working folder
 * @param used the settings that have been read so far, by {@link IniEntry#id}
 */
public record IniPass(
    String source,
    Map<String, IniEntry> entries,
    Map<String, String> settled,
    Path folder,
    Map<String, UsedSetting> used) {
  public IniPass(
      String source, Map<String, IniEntry> entries, Map<String, String> settled, Path folder) {
    this(source, entries, settled, folder, new LinkedHashMap<>());
  }

  public Section section(String name) {
    return new Section(this, name);
  }
}
