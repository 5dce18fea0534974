package jares.config.syntax;

import java.util.Locale;

/**
 * One {@code key = value}, spelt as the user wrote it.
 *
 * @param origin the file and line, or the command-line option
 */
public record IniEntry(String section, String key, String value, String origin) {
  /** What identifies a setting: neither sections nor keys mind their case. */
  public static String id(String section, String key) {
    return (section + "." + key).toLowerCase(Locale.ROOT);
  }

  public String id() {
    return id(section, key);
  }

  @Override
  public String toString() {
    return origin + ": [" + section + "] " + key + " = " + value;
  }
}
