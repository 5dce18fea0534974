package jares.config.syntax;

import jares.base.InputException;
import jares.base.Text;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns INI lines into entries, and values back into INI text. It knows no keys. */
public final class IniSyntax {
  private static final Pattern HEADING = Pattern.compile("\\[([^\\[\\]]+)]\\s*([#;].*)?");
  private static final Pattern QUOTED = Pattern.compile("([\"'])(.*?)\\1\\s*([#;].*)?");
  private static final Pattern BETWEEN_QUOTED =
      Pattern.compile("[^\"']*[^\"'\\s,*/+(-]([\"'])[\\s,*/+-].*\\1[^\"']+");
  private static final Pattern COMMENT = Pattern.compile("(^|\\s)[#;]");
  private static final Pattern OVERRIDE = Pattern.compile("([^.=]+)\\.([^=]+)=(.*)");
  private static final int LONGEST_QUOTE = 60;

  private IniSyntax() {}

  /** The entries by {@link IniEntry#id}, in the order of the file. */
  public static Map<String, IniEntry> parse(List<String> lines, String source) {
    Map<String, IniEntry> entries = new LinkedHashMap<>();
    Map<String, String> headings = new HashMap<>();
    String section = "";
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      String origin = source + ", line " + (i + 1);
      if (line.isEmpty() || line.startsWith("#") || line.startsWith(";")) {
        continue;
      }
      if (line.startsWith("[")) {
        section = heading(line, origin);
        String earlier = headings.put(section.toLowerCase(Locale.ROOT), origin);
        if (earlier != null) {
          throw repeated(origin, "[" + section + "]", earlier);
        }
      } else {
        IniEntry entry = assignment(section, line, origin);
        IniEntry earlier = entries.put(entry.id(), entry);
        if (earlier != null) {
          throw repeated(origin, entry.key(), earlier.origin());
        }
      }
    }
    return entries;
  }

  /** Reads {@code section.key=value}. The shell has dealt with quotes and comments. */
  public static IniEntry override(String text) {
    Matcher parts = OVERRIDE.matcher(text);
    if (!parts.matches()) {
      throw new InputException(
          "--set " + text + ": write it as section.key=value, for instance system.seed=7");
    }
    return new IniEntry(
        parts.group(1).strip(), parts.group(2).strip(), parts.group(3).strip(), "--set");
  }

  /** The text that {@link #parse} reads back as these entries, less those with no value. */
  public static String write(Collection<IniEntry> entries) {
    return write(entries, entry -> "");
  }

  /** The same, with a line of comment above each entry that has one. */
  public static String write(Collection<IniEntry> entries, Function<IniEntry, String> comment) {
    Map<String, StringBuilder> sections = new LinkedHashMap<>();
    for (IniEntry entry : entries) {
      if (!entry.value().isEmpty()) {
        sections
            .computeIfAbsent(
                entry.section().toLowerCase(Locale.ROOT),
                name -> new StringBuilder("[" + name + "]\n"))
            .append(comment.andThen(text -> text.isEmpty() ? "" : "# " + text + "\n").apply(entry))
            .append(entry.key() + " = " + quoted(entry.value()) + "\n");
      }
    }
    return String.join("\n", sections.values());
  }

  /** Puts back the quotes that {@link #parse} took off a value such as {@code "a b", "c d"}. */
  public static String withOuterQuotes(String value) {
    Matcher inner = BETWEEN_QUOTED.matcher(value);
    return inner.matches() ? inner.group(1) + value + inner.group(1) : value;
  }

  private static String quoted(String value) {
    if (!COMMENT.matcher(value).find() && !QUOTED.matcher(value).matches()) {
      return value;
    }
    char quote = value.contains("\"") ? '\'' : '"';
    return quote + value + quote;
  }

  private static String heading(String line, String origin) {
    Matcher heading = HEADING.matcher(line);
    if (!heading.matches() || heading.group(1).isBlank()) {
      throw malformed(origin, line, "a section heading looks like [system]");
    }
    return heading.group(1).strip();
  }

  private static IniEntry assignment(String section, String line, String origin) {
    int equals = line.indexOf('=');
    if (equals <= 0) {
      throw malformed(origin, line, "write key = value, or start a comment with #");
    }
    if (section.isEmpty()) {
      throw malformed(origin, line, "a key needs a heading such as [system] above it");
    }
    String value = value(line.substring(equals + 1));
    if (value.indexOf(Text.UNDECODED) >= 0) {
      throw new InputException(origin + ": cannot read the value '" + value + "'");
    }
    return new IniEntry(section, line.substring(0, equals).strip(), value, origin);
  }

  private static String value(String text) {
    Matcher quoted = QUOTED.matcher(text.strip());
    if (quoted.matches()) {
      return quoted.group(2);
    }
    Matcher comment = COMMENT.matcher(text);
    return (comment.find() ? text.substring(0, comment.start()) : text).strip();
  }

  private static InputException repeated(String origin, String name, String earlier) {
    return new InputException(
        origin + ": " + name + " was already given at " + earlier + "; keep one of the two");
  }

  private static InputException malformed(String origin, String line, String mend) {
    String start = line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "..." : line;
    return new InputException(
        origin + ": cannot read '" + start.replaceAll("\\p{Cntrl}", "?") + "'; " + mend);
  }
}
