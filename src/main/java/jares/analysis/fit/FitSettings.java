package jares.analysis.fit;

import jares.analysis.fit.power.Theory;
import jares.base.InputException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * What a user chooses of a fit. What is empty follows from the theory and the survey.
 *
 * @param kMin the range of the bands' mean k, in h/Mpc
 * @param fNlP the p in the response of the bias to f_NL, which goes as b - p
 * @param redshift in place of the survey's effective one
 * @param linearPower a table, or the key of a {@link SpectrumFormula}
 */
public record FitSettings(
    Optional<Theory> theory,
    OptionalDouble kMin,
    OptionalDouble kMax,
    Set<Extra> extras,
    Set<Assumption> assumed,
    double fNlP,
    OptionalDouble redshift,
    Optional<Path> linearPower) {
  public static final FitSettings USUAL =
      new FitSettings(
          Optional.empty(),
          OptionalDouble.empty(),
          OptionalDouble.empty(),
          Set.of(),
          Set.of(),
          1,
          OptionalDouble.empty(),
          Optional.empty());

  /** In h/Mpc. A fit that is given no highest k goes at least this far. */
  public static final double LEAST_USUAL_K_MAX = 0.1;

  private static final double HIGHEST_K = 10;
  private static final double HIGHEST_REDSHIFT = 20;
  private static final double LARGEST_P = 5;

  public FitSettings {
    double highest = kMax.orElse(HIGHEST_K);
    if (!(highest > 0 && highest <= HIGHEST_K)) {
      throw new InputException(
          "--kmax " + highest + ": give a wave number in h/Mpc, above 0 and up to 10, such as 0.1");
    }
    if (kMin.stream().anyMatch(k -> !(k >= 0 && k < highest))) {
      throw new InputException(
          "--kmin " + kMin.getAsDouble() + ": give a wave number in h/Mpc, from 0 to below --kmax");
    }
    if (redshift.stream().anyMatch(z -> !(z >= 0 && z <= HIGHEST_REDSHIFT))) {
      throw new InputException("--redshift " + redshift.getAsDouble() + ": give 0 to 20");
    }
    if (!(Math.abs(fNlP) <= LARGEST_P)) {
      throw new InputException(
          "--f-nl-p " + fNlP + ": give -5 to 5, such as 1 for red galaxies or 1.6 for quasars");
    }
    if (theory.equals(Optional.of(Theory.BAO)) && !Set.of(Extra.ALPHA).containsAll(extras)) {
      throw new InputException(
          "--theory bao leaves the spectrum's shape free, so it cannot measure f_nl or omega_m; leave out --free");
    }
  }

  /** The same up to another wave number. */
  public FitSettings withKMax(double other) {
    return new FitSettings(
        theory,
        kMin.stream().filter(k -> k < other).findAny(),
        OptionalDouble.of(other),
        extras,
        assumed,
        fNlP,
        redshift,
        linearPower);
  }

  public FitSettings atRedshift(double given) {
    return new FitSettings(
        theory, kMin, kMax, extras, assumed, fNlP, OptionalDouble.of(given), linearPower);
  }

  /** {@code refusal} is the pattern of the message for a name that is not among the choices. */
  static <T extends Enum<T>> Set<T> named(List<String> names, List<T> choices, String refusal) {
    Set<T> found = new HashSet<>();
    for (String name : names) {
      found.add(
          choices.stream()
              .filter(own -> own.name().equalsIgnoreCase(name.strip()))
              .findFirst()
              .orElseThrow(() -> new InputException(refusal, name)));
    }
    return Set.copyOf(found);
  }

  boolean frees(Extra extra) {
    return extras.contains(extra)
        || (extra == Extra.ALPHA && theory.equals(Optional.of(Theory.BAO)));
  }
}
