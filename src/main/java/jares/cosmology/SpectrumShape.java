package jares.cosmology;

import jares.base.InputException;
import jares.base.Text;
import jares.cosmology.SpectrumColumns.Label;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.StandardDeviation;

/**
 * Tells from its shape what a table holds, where its header does not. CAMB and CLASS write several
 * tables that are easily taken for the linear spectrum, some of them under the same header.
 */
public final class SpectrumShape {
  /** The scales that are compared, in h/Mpc. Even a non-linear spectrum is nearly linear there. */
  private static final double LOWEST_K = 1e-3;

  private static final double HIGHEST_K = 0.2;
  private static final int POINTS = 60;

  /** A table that spans less than this factor in k has too little shape to judge by. */
  private static final double LEAST_SPAN = 10;

  /** Another quantity must match this many times better than P(k) does. */
  private static final double BETTER = 3;

  /** In the rms of the logarithm: room for another cosmology, and for the formula's own error. */
  private static final double ANY_COSMOLOGY = 0.25;

  private static final double SAME_COSMOLOGY = 0.035;

  /** A linear spectrum only steepens with k. One whose slope rises by more than this is not. */
  private static final double FLATTENING = 0.1;

  /** What a table may hold in place of P(k), and how closely it must match to be taken for that. */
  private record Lookalike(String what, DoubleUnaryOperator shape, double tolerance, String mend) {}

  private SpectrumShape() {}

  /** Refuses a table that holds another quantity than P(k), or the same in other units. */
  public static void requirePower(SpectrumTable table, CosmologicalParameters cosmology) {
    if (table.columns().label() != Label.LINEAR) {
      refuseAny(timesPowersOfK(cosmology), table, cosmology);
    }
    if (table.columns().label() == Label.NONE) { // A toy spectrum may have such a shape.
      refuseAny(transferFunctions(cosmology), table, cosmology);
    }
    if (!table.columns().statesUnits()) {
      refuseAny(List.of(withoutH(cosmology)), table, cosmology);
    }
  }

  /** The same, and refuses a spectrum that is not that of linear theory. */
  public static void requireLinear(SpectrumTable table, CosmologicalParameters cosmology) {
    requirePower(table, cosmology);
    if (table.columns().label() != Label.LINEAR) {
      refuseAny(transferFunctions(cosmology), table, cosmology);
      refuseAny(
          List.of(quantity("the primordial spectrum, or of a logarithm", k -> 1)),
          table,
          cosmology);
    }
    Optional<String> sign = signOfNonLinearity(table);
    if (sign.isPresent()) {
      throw new InputException(
          "%s is not a linear spectrum: %s. Give CLASS's pk.dat in place of pk_nl.dat, or run CAMB with do_nonlinear = 0. If the table is linear, call its column P_lin",
          table.file(), sign.get());
    }
  }

  /** Empty if the table is linear, as far as its header and its range of k can tell. */
  private static Optional<String> signOfNonLinearity(SpectrumTable table) {
    Label label = table.columns().label();
    if (label == Label.NON_LINEAR) {
      return Optional.of("the header calls its column non-linear");
    }
    if (label == Label.LINEAR || table.lowestK() > 0.08) {
      return Optional.empty();
    }
    // The earlier the time, the higher the k at which the spectrum leaves linear theory.
    for (double[] range : new double[][] {{0.4, 1}, {1, 3}}) {
      if (table.highestK() >= range[1]) {
        double early = slope(table, 0.08, 0.25);
        double late = slope(table, range[0], range[1]);
        if (late > early + FLATTENING) {
          return Optional.of(
              Text.format(
                  "its slope is %.1f near k = 0.15 h/Mpc and flattens to %.1f between %.1f and %.1f, where that of a linear spectrum steepens",
                  early, late, range[0], range[1]));
        }
      }
    }
    return Optional.empty();
  }

  private static List<Lookalike> transferFunctions(CosmologicalParameters cosmology) {
    DoubleUnaryOperator transfer = transfer(cosmology);
    return List.of(
        quantity("a transfer function T(k)", transfer),
        quantity("a squared transfer function", k -> Math.pow(transfer.applyAsDouble(k), 2)));
  }

  private static List<Lookalike> timesPowersOfK(CosmologicalParameters cosmology) {
    PowerSpectrum power = EisensteinHu.withWiggles(cosmology);
    DoubleUnaryOperator transfer = transfer(cosmology);
    return List.of(
        quantity("a transfer function times k^2", k -> k * k * transfer.applyAsDouble(k)),
        quantity("k P(k)", k -> k * power.at(k)),
        quantity("k^1.5 P(k)", k -> Math.pow(k, 1.5) * power.at(k)),
        quantity("k^2 P(k)", k -> k * k * power.at(k)),
        quantity("the dimensionless k^3 P(k)", k -> k * k * k * power.at(k)));
  }

  private static DoubleUnaryOperator transfer(CosmologicalParameters cosmology) {
    PowerSpectrum power = EisensteinHu.withWiggles(cosmology);
    return k -> Math.sqrt(power.at(k) / Math.pow(k, cosmology.nS()));
  }

  private static Lookalike quantity(String what, DoubleUnaryOperator shape) {
    return new Lookalike(
        what,
        shape,
        ANY_COSMOLOGY,
        SpectrumColumns.GIVE_POWER + ". If it is the linear P(k), call its column P_lin");
  }

  private static Lookalike withoutH(CosmologicalParameters cosmology) {
    PowerSpectrum power = EisensteinHu.withWiggles(cosmology);
    return new Lookalike(
        "the spectrum of [cosmology] with k in 1/Mpc, where h/Mpc is expected",
        k -> power.at(k / cosmology.h()),
        SAME_COSMOLOGY,
        SpectrumColumns.STATE_UNITS);
  }

  private static void refuseAny(
      List<Lookalike> lookalikes, SpectrumTable table, CosmologicalParameters cosmology) {
    double low = Math.max(LOWEST_K, table.lowestK());
    double high = Math.min(HIGHEST_K, table.highestK());
    if (high < LEAST_SPAN * low) {
      return;
    }
    double[] k =
        IntStream.range(0, POINTS)
            .mapToDouble(i -> low * Math.pow(high / low, (i + 0.5) / POINTS))
            .toArray();
    double asPower = mismatch(table, EisensteinHu.withWiggles(cosmology)::at, k);
    Lookalike best =
        lookalikes.stream()
            .min(Comparator.comparingDouble(own -> mismatch(table, own.shape(), k)))
            .orElseThrow();
    if (mismatch(table, best.shape(), k) < Math.min(best.tolerance(), asPower / BETTER)) {
      throw new InputException(
          "%s has the shape of %s. %s", table.file(), best.what(), best.mend());
    }
  }

  /** The scatter of the logarithm of their ratio, so the amplitude does not count. */
  private static double mismatch(SpectrumTable table, DoubleUnaryOperator shape, double[] k) {
    return StandardDeviation.of(
            IntStream.range(0, k.length)
                .mapToDouble(i -> Math.log(table.at(k[i]) / shape.applyAsDouble(k[i])))
                .toArray())
        .getAsDouble();
  }

  private static double slope(SpectrumTable table, double from, double to) {
    return Math.log(table.at(to) / table.at(from)) / Math.log(to / from);
  }
}
