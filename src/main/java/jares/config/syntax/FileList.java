package jares.config.syntax;

import jares.base.Text;
import jares.config.syntax.UsedSetting.NamedFiles;
import jares.io.text.InputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A value that names several files, or patterns such as {@code LRG_*_clustering.ran.fits}. */
public final class FileList {
  public static final int MOST_FILES = 10_000;

  private static final Pattern ITEM =
      Pattern.compile("\"([^\"]+)\"|'([^']+)'|((?:\\{[^}]*+}|[^,\\s])++)");
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  private FileList() {}

  /**
   * The files, each once, with a pattern's in the order of their names. They are counted among the
   * run's inputs. They need not exist: a pattern that matches nothing stands for itself.
   */
  public static List<Path> read(Section section, Key<String> key) {
    Map<String, Path> distinct = new LinkedHashMap<>();
    for (String item : items(section, key)) {
      for (Path file : matches(section, key, item)) {
        distinct.putIfAbsent(NamedFiles.absolute(file), file);
      }
    }
    if (distinct.isEmpty() || distinct.size() > MOST_FILES) {
      throw section.fault(
          key, Text.format("this names %,d files; give 1 to %,d", distinct.size(), MOST_FILES));
    }
    Map<String, Path> parts = new LinkedHashMap<>();
    distinct
        .values()
        .forEach(file -> parts.put(parts.isEmpty() ? "" : "." + (parts.size() + 1), file));
    String portable =
        distinct.keySet().stream().map(FileList::item).collect(Collectors.joining(", "));
    section.noteFiles(key, new NamedFiles(parts, portable, ""));
    return List.copyOf(distinct.values());
  }

  /** A file's name as one item of a list. */
  public static String item(String name) {
    char quote = name.contains("\"") ? '\'' : '"';
    return name.matches("[^,\\s\"']+") ? name : quote + name + quote;
  }

  public static boolean isPattern(String name) {
    return WILDCARD.matcher(name).find();
  }

  /** The INI reader has taken the quotes off a single name with a space in it. */
  private static List<String> items(Section section, Key<String> key) {
    String value = section.get(key);
    if (matches(section, key, value).stream().allMatch(Files::exists)) {
      return List.of(value);
    }
    List<String> items =
        ITEM.matcher(IniSyntax.withOuterQuotes(value))
            .results()
            .map(item -> item.group(item.group(1) != null ? 1 : item.group(2) != null ? 2 : 3))
            .toList();
    boolean mayBeOneName = !value.matches(".*[,\"'].*");
    return mayBeOneName
            && items.stream().noneMatch(item -> Files.exists(matches(section, key, item).get(0)))
        ? List.of(value)
        : items;
  }

  /** As for one file, the working folder comes first, and then that of the INI file. */
  private static List<Path> matches(Section section, Key<String> key, String item) {
    Path literal = section.locate(key, item);
    if (!isPattern(item) || Files.exists(literal)) {
      return List.of(literal);
    }
    try {
      Path written = item.startsWith("~/") ? literal : Path.of(item);
      return Stream.of(Path.of(""), section.pass().folder())
          .map(folder -> expand(written.isAbsolute() ? written.getRoot() : folder, written, 0))
          .filter(found -> !found.isEmpty())
          .findFirst()
          .orElse(List.of(literal));
    } catch (PatternSyntaxException e) {
      return List.of(literal);
    }
  }

  private static List<Path> expand(Path place, Path pattern, int part) {
    if (part == pattern.getNameCount()) {
      return Files.isRegularFile(place) ? List.of(place) : List.of();
    }
    String name = pattern.getName(part).toString();
    if (!isPattern(name) || Files.exists(place.resolve(name))) {
      return expand(place.resolve(name), pattern, part + 1);
    }
    if (!Files.isDirectory(place.toAbsolutePath())) {
      return List.of();
    }
    PathMatcher glob = place.getFileSystem().getPathMatcher("glob:" + name);
    try (Stream<Path> entries = Files.list(place)) {
      // As in a shell, a wildcard passes over hidden files, such as the ._ twins that macOS leaves.
      return entries
          .filter(entry -> glob.matches(entry.getFileName()))
          .filter(entry -> name.startsWith(".") || !entry.getFileName().toString().startsWith("."))
          .sorted()
          .flatMap(entry -> expand(entry, pattern, part + 1).stream())
          .toList();
    } catch (IOException e) {
      throw InputFiles.failure(place, e);
    }
  }
}
