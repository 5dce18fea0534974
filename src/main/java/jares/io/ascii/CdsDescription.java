package jares.io.ascii;

import jares.base.InputException;
import jares.io.text.Heading;
import jares.io.text.InputFiles;
import jares.io.text.TextLines;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The "Byte-by-byte Description" of a table (CDS, Standards for Astronomical Catalogues 2.0), from
 * a catalogue's ReadMe or from the head of a journal's machine-readable table.
 *
 * @param files the names or patterns of the files that it describes
 * @param rows as a ReadMe's summary of files states them
 */
record CdsDescription(List<String> files, List<ByteRange> fields, Map<String, Long> rows) {
  private static final Pattern TITLE =
      Pattern.compile("(?i)\\s*Byte-(?:by|per)-byte Description(?: of(?: files?)?)?\\s*:?(.*)");
  private static final Pattern FIELD =
      Pattern.compile(
          " {0,8}(\\d{1,6})(?:\\s*-\\s*(\\d{1,6}))?\\s+\\d*([AIFED])\\d+(?:\\.\\d+)?\\s+(\\S+)\\s+(\\S+)(.*)");
  private static final Pattern SUMMARY =
      Pattern.compile("(\\S+)\\s+\\d{1,6}\\s+(\\d{1,18})(\\s.*)?");
  private static final Pattern NULL =
      Pattern.compile("^\\s*\\*?\\s*(?:[\\[\\]][^\\[\\]]*[\\[\\]])?\\s*\\?=\\s*(\\S+)");
  private static final int MOST_LINES = 100_000;

  /** A column in bytes {@code start} up to {@code end}, from 0; {@code missing} may be empty. */
  record ByteRange(int start, int end, boolean numeric, Heading heading, String missing) {}

  static boolean opens(String line) {
    return TITLE.matcher(line).matches();
  }

  static boolean isRule(String line) {
    return line.matches("\\s*(-{20,}|={20,})\\s*");
  }

  /** The description of a data file in the ReadMe beside it, if there is one. */
  static Optional<CdsDescription> beside(Path file) {
    String name = nameOf(file);
    return Stream.of("ReadMe", "ReadMe.txt", "README", "readme")
        .map(file::resolveSibling)
        .filter(Files::isRegularFile)
        .flatMap(readMe -> orNone(readMe).stream())
        .filter(
            description -> description.files.stream().anyMatch(pattern -> matches(pattern, name)))
        .findFirst();
  }

  /** All that a file has; with {@code firstOnly} it is not read beyond the first. */
  static List<CdsDescription> allIn(Path file, boolean firstOnly) {
    List<CdsDescription> all = new ArrayList<>();
    Map<String, Long> rows = new HashMap<>();
    try (TextLines lines = TextLines.open(file)) {
      for (String line; (line = lines.nextBefore(MOST_LINES)) != null; ) {
        Matcher summary = SUMMARY.matcher(line);
        Matcher title = TITLE.matcher(line);
        if (title.matches()) {
          all.add(read(lines, title.group(1), rows));
          if (firstOnly) {
            break;
          }
        } else if (all.isEmpty() && summary.matches()) {
          rows.put(summary.group(1), Long.parseLong(summary.group(2)));
        }
      }
    }
    return all;
  }

  OptionalLong rowsOf(Path file) {
    Long stated = rows.get(nameOf(file));
    return stated == null ? OptionalLong.empty() : OptionalLong.of(stated);
  }

  /** A file called README need have nothing to do with the table, and may be anything. */
  private static List<CdsDescription> orNone(Path readMe) {
    try {
      String start =
          new String(InputFiles.head(readMe, 1 << 20), StandardCharsets.ISO_8859_1)
              .replace("\0", "");
      if (!start.toLowerCase(Locale.ROOT).contains("-byte description")) {
        return List.of();
      }
    } catch (InputException unreadable) {
      return List.of();
    }
    return allIn(readMe, false);
  }

  private static CdsDescription read(TextLines lines, String title, Map<String, Long> rows) {
    StringBuilder files = new StringBuilder(title);
    List<String> entries = new ArrayList<>();
    boolean pastTitle = false;
    for (String line; (line = lines.nextBefore(MOST_LINES)) != null; ) {
      if (FIELD.matcher(line).matches()) {
        entries.add(line);
      } else if (entries.isEmpty()) {
        pastTitle |= isRule(line);
        files.append(' ').append(pastTitle ? "" : line);
      } else if (isRule(line)) {
        return new CdsDescription(
            List.of(files.toString().strip().split("[\\s,]+")),
            entries.stream().map(entry -> field(lines, entry)).toList(),
            rows);
      } else if (line.matches(" {0,8}\\d+\\s*-\\s*\\d+\\s.*")) {
        throw lines.error(
            "expected bytes, a format, a unit and a label, as in '1- 9  F9.5  deg  RAdeg'");
      } else if (entries.get(entries.size() - 1).length() < 1000) {
        entries.set(entries.size() - 1, entries.get(entries.size() - 1) + " " + line.strip());
      }
    }
    throw lines.error(
        "the byte-by-byte description has no columns or no closing rule; the file is truncated");
  }

  private static ByteRange field(TextLines lines, String entry) {
    Matcher parts = FIELD.matcher(entry);
    if (!parts.lookingAt()) {
      throw new IllegalStateException(entry);
    }
    int start = Integer.parseInt(parts.group(1));
    int end = parts.group(2) == null ? start : Integer.parseInt(parts.group(2));
    if (start < 1 || end < start) {
      throw lines.error(
          "the description above gives "
              + parts.group(5)
              + " the bytes "
              + start
              + " to "
              + end
              + "; they count upwards from 1");
    }
    Matcher missing = NULL.matcher(parts.group(6));
    return new ByteRange(
        start - 1,
        end,
        !parts.group(3).equals("A"),
        new Heading(
            parts.group(5),
            parts.group(4).replaceAll("^-+$", ""),
            Heading.frameInProse(parts.group(6))),
        missing.find() ? missing.group(1) : "");
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.gz$", "");
  }

  /**
   * CDS leaves {@code .dat} out of some titles, and splits large tables into {@code .dat.00} on.
   */
  private static boolean matches(String pattern, String name) {
    String regex =
        pattern
            .replaceFirst("\\.gz$", "")
            .replaceAll("[^\\w*?]", "\\\\$0")
            .replaceAll("\\*+", ".*")
            .replace('?', '.');
    return !pattern.isEmpty() && name.matches(regex + "(\\.dat)?(\\.\\d+)?");
  }
}
