package jares.cli.console;

import jares.parallel.job.JobSettings;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a number of ranks or threads. */
public final class Count implements ITypeConverter<Integer> {
  @Override
  public Integer convert(String text) {
    return upTo(JobSettings.MAX_RANKS, text);
  }

  /** Reads any whole number from 1 to the largest. */
  public static int upTo(int largest, String text) {
    int value = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
    if (value < 1 || value > largest) {
      throw new TypeConversionException(
          "'" + text + "' is not a whole number from 1 to " + largest);
    }
    return value;
  }
}
