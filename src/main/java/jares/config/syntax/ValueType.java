package jares.config.syntax;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The values that a key may take.
 *
 * @param expected what to tell a user whose value does not parse
 * @param parse gives nothing for text that is no such value
 * @param format the one spelling of each value, which parses back to it
 */
public record ValueType<T>(
    String expected, Function<String, Optional<T>> parse, Function<T, String> format) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)?");

  public static final ValueType<String> TEXT = new ValueType<>("text", Optional::of, text -> text);
  public static final ValueType<Boolean> BOOLEAN =
      new ValueType<>("true or false", ValueType::bool, String::valueOf);
  public static final ValueType<Double> REAL =
      new ValueType<>("a number", ValueType::real, ValueType::plain);
  public static final ValueType<Double> POSITIVE = REAL.where("a number above 0", x -> x > 0);
  public static final ValueType<Double> NON_NEGATIVE = REAL.where("a number from 0", x -> x >= 0);
  public static final ValueType<Double> FRACTION =
      REAL.where("a number from 0, below 1", x -> x >= 0 && x < 1);
  public static final ValueType<Long> SEED =
      new ValueType<>(
          "a whole number from 0, below 2^64", ValueType::unsigned, Long::toUnsignedString);

  public static ValueType<Integer> integer(int least) {
    return integer(least, Integer.MAX_VALUE);
  }

  public static ValueType<Integer> integer(int least, int most) {
    return new ValueType<>(
        "a whole number from " + least + (most == Integer.MAX_VALUE ? "" : " to " + most),
        text ->
            real(text)
                .filter(x -> x == Math.rint(x) && x >= least && x <= most)
                .map(Double::intValue),
        String::valueOf);
  }

  /** One of an enum's constants, by its name in any case. */
  public static <E extends Enum<E>> ValueType<E> choice(Class<E> options) {
    List<E> all = List.of(options.getEnumConstants());
    Function<E, String> name = option -> option.name().toLowerCase(Locale.ROOT);
    return new ValueType<>(
        all.stream().map(name).collect(Collectors.joining(", ", "one of ", "")),
        text -> all.stream().filter(option -> option.name().equalsIgnoreCase(text)).findFirst(),
        name);
  }

  public ValueType<T> where(String description, Predicate<T> allowed) {
    return new ValueType<>(description, text -> parse.apply(text).filter(allowed), format);
  }

  /** Values of this type split by commas or spaces. */
  public ValueType<List<T>> list() {
    return new ValueType<>(
        "a list, each " + expected,
        this::items,
        values -> values.stream().map(format).collect(Collectors.joining(", ")));
  }

  private Optional<List<T>> items(String text) {
    List<Optional<T>> items = Arrays.stream(text.split("[,\\s]+")).map(parse).toList();
    return items.isEmpty() || items.contains(Optional.<T>empty())
        ? Optional.empty()
        : Optional.of(items.stream().map(Optional::orElseThrow).toList());
  }

  private static Optional<Boolean> bool(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "1" -> Optional.of(true);
      case "false", "no", "0" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  private static Optional<Double> real(String text) {
    return Optional.of(text)
        .filter(NUMBER.asMatchPredicate())
        .map(number -> Double.parseDouble(number.replaceAll("[dD]", "e")))
        .filter(Double::isFinite);
  }

  private static Optional<Long> unsigned(String text) {
    return Optional.of(text)
        .filter(digits -> digits.matches("\\d{1,20}"))
        .map(BigInteger::new)
        .filter(number -> number.bitLength() <= Long.SIZE)
        .map(BigInteger::longValue);
  }

  private static String plain(double x) {
    return x == Math.rint(x) && Math.abs(x) < 1e15 ? Long.toString((long) x) : Double.toString(x);
  }
}
