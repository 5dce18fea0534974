package jares.cosmology;

import jares.base.InputException;
import java.util.function.DoubleUnaryOperator;

/** The rms of the linear density contrast in spheres of radius 8 Mpc/h. */
final class Sigma8 {
  private static final double RADIUS = 8;
  private static final int STEPS = 4096;

  private Sigma8() {}

  /** For a spectrum that is defined at every k. A table has {@link SpectrumTable#sigma8}. */
  static double of(PowerSpectrum spectrum) {
    return between(spectrum, 1e-5, 1e3);
  }

  static double between(PowerSpectrum spectrum, double lowestK, double highestK) {
    double step = StrictMath.log(highestK / lowestK) / STEPS;
    double sum = 0;
    for (int i = 0; i < STEPS; i++) {
      double k = lowestK * StrictMath.exp((i + 0.5) * step);
      double window = topHat(k * RADIUS);
      sum += k * k * k * spectrum.at(k) * window * window;
    }
    return Math.sqrt(sum * step / (2 * Math.PI * Math.PI));
  }

  private static double topHat(double x) {
    return x < 1e-2
        ? 1 - x * x / 10
        : 3 * (StrictMath.sin(x) - x * StrictMath.cos(x)) / (x * x * x);
  }

  /** The spectrum of a transfer function, which takes k in 1/Mpc, with the cosmology's sigma8. */
  static PowerSpectrum normalised(CosmologicalParameters p, DoubleUnaryOperator transfer) {
    PowerSpectrum shape =
        k -> {
          double t = k == 0 ? 1 : transfer.applyAsDouble(k * p.h());
          return StrictMath.pow(k, p.nS()) * t * t;
        };
    double amplitude = StrictMath.pow(p.sigma8() / of(shape), 2);
    if (!(p.omegaB() >= 0 && p.omegaB() <= p.omegaM() && amplitude > 0)) {
      throw new InputException(
          "[cosmology] gives no Eisenstein-Hu spectrum: it needs 0 <= omega_b <= omega_m, h100"
              + " > 0 and sigma8 > 0, but omega_b = %s, omega_m = %s, h100 = %s, sigma8 = %s",
          p.omegaB(), p.omegaM(), p.h(), p.sigma8());
    }
    return k -> amplitude * shape.at(k);
  }
}
