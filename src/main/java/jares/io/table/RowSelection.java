package jares.io.table;

import jares.base.Doubt;
import jares.base.Doubts;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.io.text.NumberSyntax;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Conditions that a row must all meet, such as {@code ZoA == 0, abs(b) > 5, class == GALAXY}. A
 * missing number meets none.
 */
public final class RowSelection {
  private static final Pattern CONDITION =
      Pattern.compile("([^<>=!]+)(<=|>=|==|!=|<|>|=)\\s*(\"[^\"]*\"|'[^']*'|[^<>=!&|\"'\\s]+)");
  private static final Pattern ABSOLUTE = Pattern.compile("(?i)abs\\s*\\((.+)\\)|\\|(.+)\\|");
  private static final Pattern PIECE = Pattern.compile("(?:\"[^\"]*+\"|'[^']*+'|[^,])++");
  private static final double LARGEST_EXACT_INTEGER = 0x1p53;

  private final List<BooleanSupplier> conditions = new ArrayList<>();

  /** For each condition: its column if it is a limit, and else -1. */
  private final List<Integer> limited = new ArrayList<>();

  /** For each column with a limit, the placeholders among the accepted rows. */
  private final Map<Integer, Placeholders> ranged = new TreeMap<>();

  private final Table table;

  /** Binds {@code conditions}, which may be blank, to the columns of {@code table}. */
  public RowSelection(String conditions, Table table) {
    this.table = table;
    pieces(conditions).forEach(piece -> this.conditions.add(parse(piece)));
  }

  /** The conditions without those on columns that a table lacks. */
  public static String restrictedTo(Columns columns, String conditions) {
    return pieces(conditions)
        .filter(
            piece -> {
              Matcher parts = CONDITION.matcher(piece);
              return !parts.matches() || columns.has(columnIn(parts.group(1).strip()));
            })
        .collect(Collectors.joining(", "));
  }

  /** The names and positions that some conditions use. */
  public static Stream<String> columnsOf(String conditions) {
    return pieces(conditions)
        .map(CONDITION::matcher)
        .filter(Matcher::matches)
        .map(parts -> columnIn(parts.group(1).strip()));
  }

  private static Stream<String> pieces(String conditions) {
    return PIECE
        .matcher(conditions)
        .results()
        .map(piece -> piece.group().strip())
        .filter(piece -> !piece.isEmpty());
  }

  private static String columnIn(String leftSide) {
    Matcher bars = ABSOLUTE.matcher(leftSide);
    return bars.matches() ? bars.group(bars.group(1) == null ? 2 : 1) : leftSide;
  }

  /** Whether the table's current row is selected. */
  public boolean accepts() {
    if (conditions.isEmpty()) {
      return true;
    }
    for (BooleanSupplier condition : conditions) {
      if (!condition.getAsBoolean()) {
        return false;
      }
    }
    ranged.forEach(
        (column, found) -> {
          double cell = table.number(column);
          if (Placeholders.isBlatant(cell)) {
            found.add(cell);
          }
        });
    return true;
  }

  /** Objects if a limit has let in rows whose value only stands for a missing one. */
  public void checkPlaceholders(Doubts doubts, Log log) {
    ranged.forEach(
        (column, found) -> {
          if (found.count() > 0) {
            doubts.raise(
                Doubt.PLACEHOLDERS,
                found.summary(table.columns(), column)
                    + ", and were selected. If that is a placeholder for a missing value, give the column a second limit",
                log);
          }
        });
  }

  /** The first of these columns whose limit the current row fails, if it fails nothing else. */
  public OptionalInt onlyFailedLimit(IntPredicate columns) {
    int failed = -1;
    for (int i = 0; i < conditions.size(); i++) {
      if (!conditions.get(i).getAsBoolean()) {
        if (limited.get(i) < 0 || !columns.test(limited.get(i))) {
          return OptionalInt.empty();
        }
        failed = failed < 0 ? limited.get(i) : failed;
      }
    }
    return failed < 0 ? OptionalInt.empty() : OptionalInt.of(failed);
  }

  private BooleanSupplier parse(String condition) {
    Matcher parts = CONDITION.matcher(condition);
    if (!parts.matches()) {
      throw error(
          condition,
          "write a column, one of == != < <= > >=, and a value, with commas between conditions, as"
              + " in: ZoA == 0, abs(b) > 5");
    }
    String name = parts.group(1).strip();
    boolean absolute = ABSOLUTE.matcher(name).matches();
    int column = table.columns().index(columnIn(name));
    String operator = parts.group(2);
    boolean isLimit = operator.startsWith("<") || operator.startsWith(">");
    limited.add(isLimit ? column : -1);
    String literal = parts.group(3);
    double value = NumberSyntax.parseOrNaN(literal);
    if (Double.isNaN(value)) {
      if (absolute || isLimit) {
        throw error(condition, NumberSyntax.complaint(literal));
      }
      return textCondition(condition, column, !operator.equals("!="), literal);
    }
    if (Math.abs(value) >= LARGEST_EXACT_INTEGER && literal.matches("[-+]?[0-9]+")) {
      throw error(condition, "so long an integer is compared exactly only as text; quote it");
    }
    boolean single = table.isSinglePrecision(column);
    if (isLimit) {
      ranged.putIfAbsent(column, new Placeholders());
    }
    return () -> {
      double cell = table.number(column);
      return holds(CutEdges.snap(value, absolute ? Math.abs(cell) : cell, single), operator, value);
    };
  }

  private BooleanSupplier textCondition(
      String condition, int column, boolean equal, String literal) {
    boolean quoted = literal.startsWith("\"") || literal.startsWith("'");
    String wanted = quoted ? literal.substring(1, literal.length() - 1) : literal;
    boolean isAscii = StandardCharsets.US_ASCII.newEncoder().canEncode(wanted);
    return () -> {
      String cell = table.text(column);
      if (!isAscii && cell.indexOf(Text.UNDECODED) >= 0) {
        throw table.error("'" + cell + "' cannot be compared with '" + wanted + "'");
      }
      boolean same = canonical(cell).equals(canonical(wanted));
      if (!quoted
          && !Flags.isTrue(wanted)
          && !Flags.isFalse(wanted)
          && NumberSyntax.parse(cell).isPresent()) {
        throw error(condition, "the column holds numbers, but " + NumberSyntax.complaint(wanted));
      }
      return same == equal;
    };
  }

  private static String canonical(String text) {
    return Flags.isTrue(text) ? "1" : Flags.isFalse(text) ? "0" : text.toLowerCase(Locale.ROOT);
  }

  private static boolean holds(double cell, String operator, double bound) {
    return switch (operator) {
      case "<" -> cell < bound;
      case "<=" -> cell <= bound;
      case ">" -> cell > bound;
      case ">=" -> cell >= bound;
      case "!=" -> cell < bound || cell > bound;
      default -> cell == bound;
    };
  }

  private InputException error(String condition, String problem) {
    return new InputException(
        "cannot select '" + condition + "' from " + table.columns().file() + ": " + problem);
  }
}
