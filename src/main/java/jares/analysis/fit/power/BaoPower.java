package jares.analysis.fit.power;

import jares.base.Vectors;
import jares.theory.SplitSpectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The oscillations alone, after DESI's model (Chen et al. 2024):
 *
 * <pre>
 * P = B^2 (1 + beta mu^2)^2 (Psmooth + Pwiggles exp(-k^2 (mu^2 Salong^2 + (1 - mu^2) Sacross^2) / 2))
 * </pre>
 *
 * The dilation moves only the wiggles. Each multipole also has a free cubic spline, whose knots are
 * one oscillation apart, so that it cannot follow those.
 */
record BaoPower(GalaxySample galaxies) implements GalaxyPower {
  /** In h/Mpc. */
  private static final double KNOT_SPACING = 0.06;

  /**
   * The sd of the spline over the smooth spectrum at k = 0, and its growth with k, in units of (b
   * sigma8)^2. That is near 1.5 in any survey, so the longest waves give B to a tenth.
   */
  private static final double LEAST_SD = 0.3;

  private static final double SD_GROWTH = 5;

  @Override
  public List<FitParameter> parameters() {
    return galaxies.measured(
        List.of(FitParameter.BAO_AMPLITUDE, FitParameter.DAMPING_ACROSS),
        List.of(FitParameter.BETA, FitParameter.DAMPING_ALONG));
  }

  @Override
  public List<FitParameter> amplitudes() {
    return List.of();
  }

  @Override
  public double[][][] varying(
      Template template, Dilation dilation, double[] point, double[] nodes) {
    SplitSpectrum linear = template.linear();
    double scale = galaxies.sigma8() * Math.sqrt(2 * linear.flows());
    double across = Math.pow(scale * (1 + FitParameter.DAMPING_ACROSS.in(point)), 2);
    double along =
        Math.pow(
            scale * (1 + galaxies.growthRate()) * (1 + FitParameter.DAMPING_ALONG.in(point)), 2);
    double[][][] sum =
        dilation.multipoles(
            nodes,
            1,
            (k, muSquared, out) ->
                out[0] =
                    FitParameter.WIGGLES.in(point)
                        * kaiser(point, muSquared)
                        * (linear.whole().at(k) - linear.smooth().at(k))
                        * Math.exp(-k * k * (across + muSquared * (along - across)) / 2));
    double[][] factors =
        new Dilation(1, 1)
            .multipoles(new double[1], 1, (k, muSquared, out) -> out[0] = kaiser(point, muSquared))[
            0];
    double[] smooth = Arrays.stream(nodes).map(linear.smooth()::at).toArray();
    for (int order = 0; order < 2; order++) {
      Vectors.combine(1, sum[0][order], factors[order][0], smooth, sum[0][order], nodes.length);
    }
    return sum;
  }

  @Override
  public double[][][] fixed(Template template, double[] k) {
    List<double[][]> terms = new ArrayList<>();
    for (int order = 0; order < (galaxies.hasQuadrupole() ? 2 : 1); order++) {
      for (int knot = -1; knot < k[k.length - 1] / KNOT_SPACING + 2; knot++) {
        double[][] term = new double[2][k.length];
        for (int node = 0; node < k.length; node++) {
          term[order][node] =
              ((LEAST_SD + SD_GROWTH * Math.max(0, knot) * KNOT_SPACING)
                          * template.linear().smooth().at(k[node])
                      + FitParameter.SHOT_NOISE.sd() * galaxies.shotNoise())
                  * basis(k[node] / KNOT_SPACING - knot);
        }
        terms.add(term);
      }
    }
    return terms.toArray(double[][][]::new);
  }

  private static double kaiser(double[] point, double muSquared) {
    double amplitude =
        FitParameter.BAO_AMPLITUDE.in(point) * (1 + FitParameter.BETA.in(point) * muSquared);
    return amplitude * amplitude;
  }

  /** The cubic B-spline. */
  private static double basis(double x) {
    return (Math.pow(Math.max(0, 2 - Math.abs(x)), 3)
            - 4 * Math.pow(Math.max(0, 1 - Math.abs(x)), 3))
        / 6;
  }
}
