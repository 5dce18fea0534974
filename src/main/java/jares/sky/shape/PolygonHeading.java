package jares.sky.shape;

import jares.io.text.NumberSyntax;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The line that starts a polygon. MANGLE takes its first numbers as the id, the number of caps and
 * the weight, and skips the words. Here the words also keep an area from being taken as a weight.
 *
 * @param area in steradians; 0 if none is stated
 */
record PolygonHeading(int caps, double weight, double area) {
  private static final Pattern TOKEN =
      Pattern.compile("[-+\u2212]?[.\\d]+([ed]?[-+]\\d+|[ed]\\d+)?|[a-z]+");

  /** A decimal comma, or a word that stands where a number should. */
  private static final Pattern UNCLEAR = Pattern.compile("\\d,\\d|\\b(nan|inf|infinity)\\b");

  static Optional<PolygonHeading> parse(String line) {
    String text = line.toLowerCase(Locale.ROOT).replaceFirst("#.*", "");
    List<String> tokens =
        TOKEN.matcher(text).results().map(MatchResult::group).filter(t -> !t.equals(".")).toList();
    int[] numbers =
        IntStream.range(0, tokens.size())
            .filter(i -> !Character.isLetter(tokens.get(i).charAt(0)))
            .toArray();
    if (numbers.length < 2
        || !tokens.get(numbers[1]).matches("\\d{1,9}")
        || UNCLEAR.matcher(text).find()) {
      return Optional.empty();
    }
    // "weight 0.5" has its label before the number, and "0.5 weight" after it.
    int label = tokens.indexOf("weight");
    int third = numbers.length > 2 ? numbers[2] : -1;
    String after = third < 0 || third + 1 == tokens.size() ? "" : tokens.get(third + 1);
    boolean labelled =
        label >= 0
            && third >= 0
            && (label == third + 1
                || (label == third - 1
                    && label - numbers[1] <= 2
                    && !after.equals("str")
                    && (label - numbers[1] == 1 || tokens.get(label - 1).startsWith("cap"))));
    if (label >= 0 && !labelled) {
      return Optional.empty();
    }
    boolean weighted = labelled || (third >= 0 && !after.matches("str|pixel"));
    double weight = weighted ? NumberSyntax.parseOrNaN(tokens.get(third)) : 1;
    int unit = tokens.indexOf("str");
    double area = unit > numbers[1] + 1 ? NumberSyntax.parseOrNaN(tokens.get(unit - 1)) : 0;
    return Double.isNaN(weight + area)
        ? Optional.empty()
        : Optional.of(
            new PolygonHeading(
                Integer.parseInt(tokens.get(numbers[1])), weight, Math.max(0, area)));
  }
}
