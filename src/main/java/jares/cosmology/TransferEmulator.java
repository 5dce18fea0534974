package jares.cosmology;

import jares.base.Text;
import jares.base.Vectors;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;

/**
 * CAMB's transfer function of baryons and cold matter today, and its sound horizon, from
 * polynomials that were fitted to its runs. {@code validation/emulator.py} writes their table,
 * which says how it is laid out. Lengths are in Mpc.
 */
public final class TransferEmulator {
  /** The ranges of Omega_b h^2 and Omega_m h^2, and the largest mass in eV. */
  private static final double[] BARYONS = {0.017, 0.028};

  private static final double[] MATTER = {0.09, 0.25};
  private static final double MOST_MASS = 0.25;

  private static final double PIVOT_BARYONS = 0.0224;
  private static final double PIVOT_MATTER = 0.143;

  private static final double[][] TABLE = table();
  private static final int HORIZON_ROW = 3;

  private final double soundHorizon;

  /** ln T against ln (k r_d). */
  private final PolynomialSplineFunction spline;

  private final double first;
  private final double last;
  private final double lastSlope;

  /** For a cosmology that it {@link #covers}. */
  TransferEmulator(CosmologicalParameters p) {
    double[] variables = {
      StrictMath.log(p.omegaB() * p.h() * p.h() / PIVOT_BARYONS),
      StrictMath.log(p.omegaM() * p.h() * p.h() / PIVOT_MATTER),
      p.neutrinoMass()
    };
    double[] terms = new double[TABLE[0].length];
    for (int term = 1; term < terms.length; term++) {
      terms[term] = 1;
      for (int v = 0; v < variables.length; v++) {
        terms[term] *= StrictMath.pow(variables[v], TABLE[v][term]);
      }
    }
    soundHorizon = StrictMath.exp(Vectors.dot(TABLE[HORIZON_ROW], terms, terms.length));
    List<double[]> nodes = Stream.of(TABLE).skip(HORIZON_ROW + 1).toList();
    double[] places = nodes.stream().mapToDouble(row -> StrictMath.log(row[0])).toArray();
    spline =
        new SplineInterpolator()
            .interpolate(
                places,
                nodes.stream().mapToDouble(row -> Vectors.dot(row, terms, terms.length)).toArray());
    first = places[0];
    last = places[places.length - 1];
    lastSlope = spline.polynomialSplineDerivative().value(last);
  }

  public static boolean covers(CosmologicalParameters p) {
    double squared = p.h() * p.h();
    return isIn(p.omegaB() * squared, BARYONS)
        && isIn(p.omegaM() * squared, MATTER)
        && p.neutrinoMass() <= MOST_MASS;
  }

  /** Says why it does not cover a cosmology. */
  public static String range(CosmologicalParameters p) {
    return Text.format(
        "the emulator of the linear spectrum holds for omega_b h^2 from %s to %s, omega_m h^2 from %s to %s and sum_mnu up to %s eV, but [cosmology] has %.4g, %.4g and %s",
        BARYONS[0],
        BARYONS[1],
        MATTER[0],
        MATTER[1],
        MOST_MASS,
        p.omegaB() * p.h() * p.h(),
        p.omegaM() * p.h() * p.h(),
        p.neutrinoMass());
  }

  /**
   * r_d, that at the end of the baryons' drag, in Mpc/h. It is NaN outside the emulator's range.
   */
  public static double soundHorizon(CosmologicalParameters p) {
    return covers(p) ? new TransferEmulator(p).soundHorizon * p.h() : Double.NaN;
  }

  /** It is 1 on the largest scales, and a power law past the table's end. */
  double at(double k) {
    double place = Math.max(first, StrictMath.log(k * soundHorizon));
    return StrictMath.exp(
        spline.value(Math.min(last, place)) + lastSlope * Math.max(0, place - last));
  }

  private static boolean isIn(double value, double[] range) {
    return value >= range[0] && value <= range[1];
  }

  private static double[][] table() {
    try (InputStream stream = TransferEmulator.class.getResourceAsStream("transfer.txt")) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> Stream.of(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
          .toArray(double[][]::new);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
