package jares.analysis.fit;

import jares.base.InputException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a user chooses of a fit.
 *
 * @param kMin the range of the bands' mean k, in h/Mpc
 * @param extras the parameters that are free only on request
 * @param redshift in place of the survey's effective one
 * @param linearPower a table, or {@link #FORMULA}, in place of the chain's fiducial spectrum
 */
public record FitSettings(
    double kMin,
    double kMax,
    Set<FitParameter> extras,
    Set<Assumption> assumed,
    OptionalDouble redshift,
    Optional<Path> linearPower) {
  public static final double USUAL_K_MAX = 0.1;

  /** Stands for the spectrum of Eisenstein and Hu. */
  public static final Path FORMULA = Path.of("eisenstein_hu");

  private static final List<FitParameter> ON_REQUEST =
      List.of(FitParameter.F_NL, FitParameter.OMEGA_M);
  private static final double HIGHEST_K = 10;
  private static final double HIGHEST_REDSHIFT = 20;

  public FitSettings {
    if (!(kMax > 0 && kMax <= HIGHEST_K)) {
      throw new InputException(
          "--kmax " + kMax + ": give a wave number in h/Mpc, above 0 and up to 10, such as 0.1");
    }
    if (!(kMin >= 0 && kMin < kMax)) {
      throw new InputException(
          "--kmin "
              + kMin
              + ": give a wave number from 0 to below --kmax, which is "
              + kMax
              + " h/Mpc");
    }
    if (redshift.stream().anyMatch(z -> !(z >= 0 && z <= HIGHEST_REDSHIFT))) {
      throw new InputException("--redshift " + redshift.getAsDouble() + ": give 0 to 20");
    }
  }

  public static FitSettings upTo(double kMax) {
    return new FitSettings(0, kMax, Set.of(), Set.of(), OptionalDouble.empty(), Optional.empty());
  }

  /** The same up to another wave number. */
  public FitSettings withKMax(double other) {
    return new FitSettings(kMin < other ? kMin : 0, other, extras, assumed, redshift, linearPower);
  }

  /** The parameters that {@code --free} names. */
  public static Set<FitParameter> extrasOf(List<String> names) {
    return named(
        names,
        ON_REQUEST,
        "--free %s: give f_nl, omega_m or both. The others are always free where the chain measures them");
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

  /** Without a quadrupole, the monopole's one amplitude stands for the bias and the velocities. */
  List<FitParameter> free(boolean withQuadrupole) {
    return Stream.of(FitParameter.values())
        .filter(
            own ->
                switch (own) {
                  case F_SIGMA8, SIGMA_V -> withQuadrupole;
                  case F_NL, OMEGA_M -> extras.contains(own);
                  case B_SIGMA8, SHOT_NOISE, K2_TERM -> true;
                })
        .toList();
  }
}
