package jares.analysis.fit.power;

import jares.base.Vectors;
import jares.cosmology.CosmologicalParameters;
import jares.cosmology.SpectrumFormula;
import java.util.HashMap;
import java.util.Map;

/**
 * The templates of a survey for any density of matter, with the baryons, h and n_s held. Each is
 * made when it is first needed.
 */
public final class Templates {
  /** In ln omega_m. Between two templates the oscillations are then within 1% of their size. */
  private static final double STEP = 0.05;

  /** A prediction for one template, and for the dilation that goes with it. */
  @FunctionalInterface
  public interface Predictor {
    double[][][] of(Template template, Dilation dilation);
  }

  private final TheorySpectrum linear;
  private final double redshift;
  private final double highestK;
  private final boolean alphasAreFree;
  private final boolean isOnTheSky;

  /** By the number of steps from the cosmology's own density. */
  private final Map<Integer, Template> known = new HashMap<>();

  /**
   * @param isOnTheSky whether the distances came from redshifts, so that they follow omega_m
   */
  public Templates(
      TheorySpectrum linear,
      double redshift,
      double highestK,
      boolean alphasAreFree,
      boolean isOnTheSky) {
    this.linear = linear;
    this.redshift = redshift;
    this.highestK = highestK;
    this.alphasAreFree = alphasAreFree;
    this.isOnTheSky = isOnTheSky;
  }

  public Template fiducial() {
    return template(0);
  }

  /** A point at which the parameters that are not free may stay. */
  public double[] fiducialPoint() {
    double[] point = new double[FitParameter.COUNT];
    point[FitParameter.OMEGA_M.place()] = linear.cosmology().omegaM();
    point[FitParameter.ALPHA_ISO.place()] = 1;
    point[FitParameter.ALPHA_AP.place()] = 1;
    point[FitParameter.WIGGLES.place()] = 1;
    return point;
  }

  /** The lowest and the highest omega_m that its prior and the formula allow. */
  public double[] densities() {
    double[] ends = new double[2];
    for (int side = 0; side < 2; side++) {
      int steps = 0;
      while (admits(moved(0)) && admits(moved(steps + 2 * side - 1))) {
        steps += 2 * side - 1;
      }
      ends[side] = moved(steps).omegaM();
    }
    return ends;
  }

  /** That at a point, which lies between two templates unless omega_m is the cosmology's. */
  public double[][][] predict(double[] point, Predictor predictor) {
    double place = Math.log(FitParameter.OMEGA_M.in(point) / linear.cosmology().omegaM()) / STEP;
    int below = (int) Math.floor(place);
    double past = place - below;
    double[][][] found = predictor.of(template(below), dilation(template(below), point));
    if (past > 0) {
      double[][][] above = predictor.of(template(below + 1), dilation(template(below + 1), point));
      for (int s = 0; s < found.length; s++) {
        for (int order = 0; order < 2; order++) {
          double[] row = found[s][order];
          Vectors.combine(1 - past, row, past, above[s][order], row, row.length);
        }
      }
    }
    return found;
  }

  /** The alphas are distances over the sound horizon, whichever template has that. */
  private Dilation dilation(Template template, double[] point) {
    DistanceScale assumed = fiducial().distances();
    DistanceScale own = template.distances();
    if (alphasAreFree) {
      return Dilation.of(point)
          .times(own.equals(assumed) ? 1 : own.soundHorizon() / assumed.soundHorizon());
    }
    return isOnTheSky
        ? new Dilation(own.hubble() / assumed.hubble(), own.transverse() / assumed.transverse())
        : new Dilation(1, 1);
  }

  private boolean admits(CosmologicalParameters other) {
    return other.omegaM() >= Math.max(FitParameter.OMEGA_M.low(), other.omegaB())
        && other.omegaM() <= FitParameter.OMEGA_M.high()
        && (alphasAreFree ? SpectrumFormula.EMULATOR : linear.formula()).holdsFor(other);
  }

  private Template template(int steps) {
    return known.computeIfAbsent(
        steps, absent -> new Template(moved(steps), linear.unit(moved(steps)), redshift, highestK));
  }

  private CosmologicalParameters moved(int steps) {
    return linear.cosmology().withMatter(linear.cosmology().omegaM() * Math.exp(steps * STEP));
  }
}
