package jares.io.ascii;

import jares.base.Text;
import jares.io.table.Columns;
import jares.io.text.Heading;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells names of columns from units, types and prose, in the lines above a plain table. */
public final class HeaderWords {
  private static final String LONGITUDE =
      "_?ra(_?[jb]?\\d{4}|_?deg|_?icrs|_?h(ours|rs?)?|_?rad)?|alpha(_\\w+)?|(right_)?ascension|[gs]?lon(g(itude)?)?|l|phi";
  private static final String LATITUDE =
      "_?dec?(_?[jb]?\\d{4}|_?deg|_?icrs|d|_?rad)?|delta(_\\w+)?|decl(ination)?|[gs]?lat(itude)?|b|theta";
  private static final Pattern KNOWN =
      Pattern.compile(
          "(?i)"
              + LONGITUDE
              + "|"
              + LATITUDE
              + "|c?z(_\\w+|cen|mid|low|high|min|max|spec|cmb|helio)?|redshift|vcmb|mag(nitude)?|weight\\w*|(obj)?id|name|(pos)?[xyz]|mass|n(bar|z)?|k|pk?");

  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[\\[(].*|-*|\\.\\.\\.|none|n/a|unitless|dimensionless|deg(rees?)?|rad(ians?)?|h(rs?|ours?|ourangle)?|[hd]+:?m+:?s+(\\.s+)?"
              + "|arc(min|sec)|mas|min|s(ec)?|mag|k?m ?/ ?s(ec)?|km[ .]s-1|.*[Mk]pc.*|[mu]?Jy|Msun.*|[BJ](19|20)\\d\\d(\\.0)?");
  private static final Pattern TYPE =
      Pattern.compile(
          "(?i)(u?int(eger)?|float|real|double|long|short|bigint|smallint|str(ing)?|(var)?char|text|object|bool(ean)?|numeric)[\\d*()]*"
              + "|<(dbl|int|chr|lgl)>|[<>|]?[fiu](4|8|16|32|64)|[FIAED]\\d+\\.\\d+|%[\\d.]*[dfegs]|\\(\\d+\\)");
  private static final Pattern RDB_TYPE = Pattern.compile("\\d*[NS]");

  private static final Set<String> SMALL_WORDS =
      Set.of(
          "an", "and", "are", "as", "at", "by", "for", "from", "in", "is", "my", "not", "of", "on",
          "only", "the", "these", "this", "to", "was", "were", "with", "=", "<", ">", "<=", ">=");

  private HeaderWords() {}

  /** How many of the cells are names that catalogues commonly have. */
  static int known(List<String> cells) {
    return (int)
        cells.stream().filter(cell -> KNOWN.matcher(Heading.of(cell).name()).matches()).count();
  }

  /** Whether words that were split at spaces read as a sentence. */
  static boolean areProse(List<String> words) {
    long small = words.stream().filter(SMALL_WORDS::contains).count();
    return small > 1 || (small == 1 && known(words) < 2);
  }

  /** Whether these are all units, or all but a few that are not known as such. */
  static boolean areUnits(List<String> cells) {
    List<String> others = cells.stream().filter(cell -> !UNIT.matcher(cell).matches()).toList();
    long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
    return others.isEmpty()
        || (2L * others.size() < filled && known(others) < 2 && !areProse(cells));
  }

  static boolean areTypes(List<String> cells) {
    return Stream.of(TYPE, RDB_TYPE)
        .anyMatch(
            type ->
                cells.stream().allMatch(cell -> cell.isEmpty() || type.matcher(cell).matches()));
  }

  /** Undoes the split of {@code RA [deg]} at its space. */
  static List<String> joinUnits(List<String> words) {
    List<String> cells = new ArrayList<>();
    boolean open = false;
    for (String word : words) {
      if (!cells.isEmpty() && (open || word.startsWith("[") || word.startsWith("("))) {
        cells.set(cells.size() - 1, cells.get(cells.size() - 1) + " " + word);
        open = !word.contains("]") && !word.contains(")");
      } else {
        cells.add(word);
      }
    }
    return cells;
  }

  static boolean isLongitude(String name) {
    return name.matches("(?i)" + LONGITUDE);
  }

  static boolean isLatitude(String name) {
    return name.matches("(?i)" + LATITUDE);
  }

  /** Whether a table has neither a header nor a remark on what its columns hold. */
  public static boolean saysNothingOf(Columns columns) {
    return !columns.areNamed() && description(columns).isEmpty();
  }

  /** A clause for messages: which columns there are, or the remark that does not fit them. */
  public static String account(Columns columns) {
    return columns.listing()
        + (columns.areNamed()
            ? ""
            : description(columns)
                .map(line -> Text.format(" (the line '%.80s' does not fit them)", line.strip()))
                .orElse(""));
  }

  /** A remark that says what the columns hold, though it could not be used as their header. */
  private static Optional<String> description(Columns columns) {
    List<String> all = columns.remarks().stream().flatMap(line -> wordsOf(line).stream()).toList();
    boolean position =
        all.stream().anyMatch(HeaderWords::isLongitude)
            && all.stream().anyMatch(HeaderWords::isLatitude);
    return columns.remarks().stream()
        .filter(
            line -> {
              List<String> words = wordsOf(line);
              boolean mostlyNames = words.size() > 2 && 2 * known(words) > words.size();
              boolean nearlyOneEach =
                  Math.abs(words.size() - columns.count()) < 2
                      && !areProse(words)
                      && line.matches("[^.:]*");
              return mostlyNames
                  || nearlyOneEach
                  || (position && words.stream().anyMatch(HeaderWords::isLongitude))
                  || line.matches("(?i).*\\bcol(umn)?s?(\\W{0,3}\\d|\\s*[:=]).*");
            })
        .findFirst();
  }

  private static List<String> wordsOf(String line) {
    return Stream.of(line.split("[^\\w+]+")).filter(word -> word.matches(".*[a-zA-Z].*")).toList();
  }
}
