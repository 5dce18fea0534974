package jares.io.ascii;

import jares.io.text.Heading;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Columns that are described by number, one to a line, as SExtractor does. */
final class NumberedHeader {
  private static final Pattern LINE =
      Pattern.compile(
          "(?i)\\s*(?:(?:col(?:umn)?|field)\\W{0,3}|[\\[(])?(\\d{1,4})(?:[\\])]?\\s*[-:=.)]\\s*|[\\])]\\s*|\\s+)([a-z_].*)");

  private static final Pattern NUMBER_OF_NAME =
      Pattern.compile(
          "(?<![^\\s,;])[\\[(]?(\\d{1,4})[\\]):._=]?\\s?(?=[a-zA-Z_])|(?<=\\w)\\((\\d{1,4})\\)");

  /** One word that stands apart from what follows, or that is spelt as only a name would be. */
  private static final Pattern NAME =
      Pattern.compile(
          "([^\\s\\[(:,=]+)(?=$|\\s{2}|\\t|\\s*[\\[(:,=]|\\s+(?:-|in )\\s*)|([A-Z][A-Z0-9_]+|\\w+_\\w+)\\b");

  private static final Pattern UNIT =
      Pattern.compile(
          "\\[([^\\[\\]]*)\\]|\\bin (degrees|radians|hours|km/s)|\\((?![BJ]?\\d{4})(.*)\\)");

  private NumberedHeader() {}

  /** A heading for each of so many columns, or none if the lines have no such description. */
  static List<Heading> find(List<String> lines, int columns) {
    List<Heading> found = List.of();
    TreeMap<Integer, String> entries = new TreeMap<>();
    for (String line : lines) {

      Matcher entry = LINE.matcher(line);
      if (entry.matches()) {
        int number = Integer.parseInt(entry.group(1));
        if (!entries.isEmpty() && number <= entries.lastKey()) {
          found = found.isEmpty() ? headings(entries, columns) : found;
          entries.clear();
        }
        entries.put(number, entry.group(2).strip());
      }
    }
    return found.isEmpty() ? headings(entries, columns) : found;
  }

  /**
   * Drops the numbers from a line such as {@code 1:ra 2:dec} or {@code ra(0) dec(1)}, if they count
   * up.
   */
  static String unnumbered(String line) {
    int[] numbers =
        NUMBER_OF_NAME
            .matcher(line)
            .results()
            .mapToInt(found -> Integer.parseInt(found.group(found.group(1) != null ? 1 : 2)))
            .toArray();
    boolean countUp =
        numbers.length > 1
            && numbers[0] <= 1
            && IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i);
    return countUp ? NUMBER_OF_NAME.matcher(line).replaceAll("") : line;
  }

  /** Only SExtractor, whose names are capitals, may leave numbers out: those of its vectors. */
  private static List<Heading> headings(SortedMap<Integer, String> entries, int columns) {
    if (entries.size() < 2
        || entries.firstKey() > 1
        || entries.lastKey() - entries.firstKey() >= columns) {
      return List.of();
    }
    int first = entries.firstKey();
    if (entries.size() < columns
        && (first == 0
            || !entries.values().stream()
                .allMatch(text -> text.matches("[A-Z][A-Z0-9_]*(\\s.*)?")))) {
      return List.of();
    }
    return IntStream.range(first, first + columns)
        .mapToObj(number -> heading(entries.getOrDefault(number, "")))
        .toList();
  }

  /** "Redshift error" must not be called Redshift, so a phrase stays whole. */
  private static Heading heading(String text) {
    Matcher word = NAME.matcher(text);
    String name =
        word.lookingAt()
            ? word.group()
            : text.replaceFirst("\\s*([\\[(,.]|\\bin ).*", "").replaceAll("\\s+", "_");
    String unit =
        UNIT.matcher(text)
            .results()
            .map(found -> found.group(found.group(1) != null ? 1 : found.group(2) != null ? 2 : 3))
            .reduce((earlier, last) -> last)
            .orElse("");
    return new Heading(name, unit.strip(), Heading.frameInProse(text));
  }
}
