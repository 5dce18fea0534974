package jares.io.table;

import jares.base.InputException;
import jares.base.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A formula of a row's cells, such as {@code WEIGHT_SYSTOT * (WEIGHT_CP + WEIGHT_NOZ - 1)}:
 * numbers, columns, the four operations and brackets. A column is a name, a quoted name, or a
 * position such as {@code $4}. Nothing is run as code.
 */
public final class Arithmetic {
  public static final int LONGEST = 1000;

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<number>(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?(?![\\w.]))"
              + "|\\$(?<position>\\d+)|(?<name>[\\p{L}_][\\p{L}\\w.]*)"
              + "|\"(?<double>[^\"]+)\"|'(?<single>[^']+)'");

  /** A part of the formula, given the values of its columns. */
  @FunctionalInterface
  private interface Term {
    double of(double[] cells);
  }

  private final String text;
  private final List<String> columns = new ArrayList<>();
  private final Term whole;
  private int at;

  private Arithmetic(String text) {
    this.text = text.strip();
    if (text.length() > LONGEST) {
      throw new InputException("a formula may have " + LONGEST + " characters");
    }
    whole = sum();
    if (at < this.text.length()) {
      throw unexpected("one of + - * /");
    }
  }

  /** Throws an {@link InputException} that says what is wrong, but not which key it is. */
  public static Arithmetic parse(String text) {
    return new Arithmetic(text);
  }

  /** The formula that is one column, which counts from 0. */
  public static Arithmetic ofColumn(int column) {
    return parse("$" + (column + 1));
  }

  /** The names and positions that it uses, each once, as {@link Columns#index} takes them. */
  public List<String> columns() {
    return List.copyOf(columns);
  }

  /** Its value, given one for each of {@link #columns}. */
  public double of(double... cells) {
    return whole.of(cells);
  }

  @Override
  public String toString() {
    return text;
  }

  private Term sum() {
    Term sum = product();
    for (char sign = take("+-"); sign != 0; sign = take("+-")) {
      Term left = sum;
      Term right = product();
      sum = sign == '+' ? c -> left.of(c) + right.of(c) : c -> left.of(c) - right.of(c);
    }
    return sum;
  }

  private Term product() {
    Term product = factor();
    for (char sign = take("*/"); sign != 0; sign = take("*/")) {
      Term left = product;
      Term right = factor();
      product = sign == '*' ? c -> left.of(c) * right.of(c) : c -> left.of(c) / right.of(c);
    }
    return product;
  }

  private Term factor() {
    char first = take("(+-");
    if (first == '(') {
      Term inner = sum();
      if (take(")") == 0) {
        throw unexpected("one of + - * / )");
      }
      return inner;
    }
    if (first != 0) {
      Term signed = factor();
      return first == '+' ? signed : c -> -signed.of(c);
    }
    Matcher token = TOKEN.matcher(text).region(at, text.length());
    if (!token.lookingAt()) {
      throw unexpected("a column, a number or (");
    }
    at = token.end();
    if (token.group("number") != null) {
      double value = Double.parseDouble(token.group());
      return c -> value;
    }
    String column =
        Stream.of("position", "name", "double", "single")
            .map(token::group)
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow();
    if (!columns.contains(column)) {
      columns.add(column);
    }
    int place = columns.indexOf(column);
    return c -> c[place];
  }

  /** Passes over spaces, and over the next character if it is one of these; otherwise gives 0. */
  private char take(String wanted) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length() && wanted.indexOf(text.charAt(at)) >= 0 ? text.charAt(at++) : 0;
  }

  private InputException unexpected(String wanted) {
    return new InputException(
        "expected %s %s. A formula has columns, numbers, + - * / and brackets, but no functions or powers; quote a name that has other signs in it",
        wanted, at < text.length() ? Text.format("at '%.20s'", text.substring(at)) : "at its end");
  }
}
