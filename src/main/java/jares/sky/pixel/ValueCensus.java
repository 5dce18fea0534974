package jares.sky.pixel;

import jares.base.Text;
import java.math.BigDecimal;
import java.util.Optional;

/** Counts and extremes of the pixels that have a value. */
public final class ValueCensus {
  /** The largest of some numbers, how often it came, and the next below it. */
  private static final class Extreme {
    double first = Double.NEGATIVE_INFINITY;
    double second = Double.NEGATIVE_INFINITY;
    long count;

    void add(double value, long times) {
      if (value > first) {
        second = first;
        first = value;
        count = times;
      } else if (value == first) {
        count += times;
      } else if (value > second) {
        second = value;
      }
    }

    /** Whether it stands far from the rest, and is nines, a type's limit, or vast. */
    boolean looksLikePlaceholder() {
      if (first < 99 || second > first / 2) {
        return false;
      }
      String digits = new BigDecimal(Float.toString((float) first)).toPlainString();
      return first > 1e29
          || digits.matches("(99+(\\.(9+|0))?|10{6,}(\\.0)?|(3276[78]|65535)\\.0)")
          || (float) first == 0x1p31f
          || (float) first == 0x1p63f;
    }
  }

  private final Extreme highest = new Extreme();
  private final Extreme lowest = new Extreme();
  private long count;
  private long positive;
  private double sum;
  private boolean whole = true;

  /** Adds so many pixels of one value. NaN is left out. */
  public void add(double value, long pixels) {
    if (!Double.isNaN(value) && pixels > 0) {
      count += pixels;
      positive += value > 0 ? pixels : 0;
      sum += value * (double) pixels;
      whole &= value == Math.rint(value);
      highest.add(value, pixels);
      lowest.add(-value, pixels);
    }
  }

  public long count() {
    return count;
  }

  public long positive() {
    return positive;
  }

  public double sum() {
    return sum;
  }

  public double least() {
    return -lowest.first;
  }

  public double most() {
    return highest.first;
  }

  public boolean allWhole() {
    return whole;
  }

  /** An extreme that looks as if it stood for no value. */
  public record Placeholder(float value, long pixels) {
    /** For instance "12 pixels are -9999". */
    public String describe() {
      return Text.format(
          "%,d %s %s",
          pixels,
          pixels == 1 ? "pixel is" : "pixels are",
          Float.toString(value).replaceFirst("\\.0(?=E|$)", ""));
    }
  }

  public Optional<Placeholder> placeholder() {
    if (lowest.looksLikePlaceholder()) {
      return Optional.of(new Placeholder((float) least(), lowest.count));
    }
    return highest.looksLikePlaceholder()
        ? Optional.of(new Placeholder((float) most(), highest.count))
        : Optional.empty();
  }
}
