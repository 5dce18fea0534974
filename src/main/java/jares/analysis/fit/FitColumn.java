package jares.analysis.fit;

import jares.analysis.Estimate;
import jares.analysis.fit.power.FitParameter;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * One quantity of a fit, and one column of its chain.
 *
 * @param catalogue its section in that survey
 * @param number that in its name, if it has one
 * @param derived whether it follows from others, as the bias of a further catalogue does
 * @param ends those of its prior, if it has any
 * @param walkers the draws of each
 */
public record FitColumn(
    FitParameter kind,
    int survey,
    int catalogue,
    OptionalInt number,
    boolean derived,
    List<Double> ends,
    double[][] walkers,
    Estimate estimate) {
  public String name() {
    return number.isPresent() ? kind.key() + "_" + number.getAsInt() : kind.key();
  }

  public String latex() {
    if (number.isEmpty()) {
      return kind.latex();
    }
    return kind == FitParameter.B_SIGMA8
        ? "b_{" + number.getAsInt() + "}\\sigma_8"
        : kind.latex() + "^{(" + number.getAsInt() + ")}";
  }

  /** For a figure. */
  public String label() {
    return kind.label();
  }

  /** All walkers' draws, end to end. */
  public double[] draws() {
    return Stream.of(walkers).flatMapToDouble(Arrays::stream).toArray();
  }
}
