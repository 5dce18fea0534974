package jares.config;

import jares.config.syntax.ValueType;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The value of {@code k_edges}.
 *
 * @param text its one spelling
 * @param values in h/Mpc, ascending
 */
record KEdges(String text, List<Double> values) {
  private static final int MOST_BINS = 30_000;
  private static final Pattern SERIES = Pattern.compile("(?i)(log|linear)\\s*\\((.*)\\)");
  private static final ValueType<List<Double>> NUMBERS = ValueType.NON_NEGATIVE.list();

  static final ValueType<KEdges> TYPE =
      new ValueType<>(
          "two or more ascending numbers from 0, or linear(LOW, HIGH, N), or log(LOW, HIGH, N) with LOW above 0, for up to "
              + MOST_BINS
              + " bins",
          KEdges::parse,
          KEdges::text);

  private static Optional<KEdges> parse(String text) {
    Matcher series = SERIES.matcher(text.strip());
    Optional<KEdges> edges =
        series.matches()
            ? NUMBERS
                .parse()
                .apply(series.group(2))
                .flatMap(numbers -> ofSeries(series.group(1).toLowerCase(Locale.ROOT), numbers))
            : NUMBERS
                .parse()
                .apply(text)
                .map(numbers -> new KEdges(NUMBERS.format().apply(numbers), numbers));
    return edges.filter(KEdges::areUsable);
  }

  private static Optional<KEdges> ofSeries(String kind, List<Double> numbers) {
    if (numbers.size() != 3 || numbers.get(2) % 1 != 0 || numbers.get(2) > MOST_BINS) {
      return Optional.empty();
    }
    double low = numbers.get(0);
    double high = numbers.get(1);
    double bins = numbers.get(2);
    return Optional.of(
        new KEdges(
            kind + "(" + NUMBERS.format().apply(numbers) + ")",
            IntStream.rangeClosed(0, (int) bins)
                .mapToObj(
                    i ->
                        kind.equals("log")
                            ? low * StrictMath.pow(high / low, i / bins)
                            : low + (high - low) * i / bins)
                .toList()));
  }

  private boolean areUsable() {
    return values.size() > 1
        && values.size() <= MOST_BINS + 1
        && IntStream.range(1, values.size()).allMatch(i -> values.get(i) > values.get(i - 1));
  }
}
