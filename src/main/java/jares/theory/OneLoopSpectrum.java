package jares.theory;

import jares.base.Vectors;

/**
 * The spectrum of galaxies in redshift space at one loop, with the bulk flows resummed as in
 * Ivanov, Simonovic and Zaldarriaga (2020):
 *
 * <pre>P = Z1^2 (Psmooth + (1 + x) exp(-x) Pwiggles) + Lsmooth + exp(-x) Lwiggles</pre>
 *
 * Here x is k^2 times the flows' variance in the direction of k, and L is P22 + P13. It has no
 * counterterms and no noise.
 */
public final class OneLoopSpectrum {
  /** That of the loops' table. The oscillations have a dozen nodes each. */
  private static final double STEP = 0.005;

  /** A node holds the powers of mu^2 of Lsmooth, and then those of Lwiggles. */
  private static final int NODE = 2 * LoopIntegrals.POWERS;

  private final SplitSpectrum linear;

  private final int nodes;
  private final double[][] byProduct;

  /** Past {@code highestK} the loops are continued in a straight line. */
  public OneLoopSpectrum(SplitSpectrum linear, double highestK) {
    this.linear = linear;

    nodes = 2 + (int) (highestK / STEP);
    byProduct = new double[LoopIntegrals.PRODUCTS][nodes * NODE];
    for (int node = 1; node < nodes; node++) {
      double[][] smooth = LoopIntegrals.at(linear.smooth(), node * STEP);
      double[][] whole = LoopIntegrals.at(linear.whole(), node * STEP);
      for (int product = 0; product < byProduct.length; product++) {
        for (int n = 0; n < LoopIntegrals.POWERS; n++) {
          byProduct[product][node * NODE + n] = smooth[n][product];
          byProduct[product][node * NODE + LoopIntegrals.POWERS + n] =
              whole[n][product] - smooth[n][product];
        }
      }
    }
  }

  /** For galaxies in a field whose linear spectrum is this one times {@code variance}. */
  public OfGalaxies of(Biases biases, double variance) {
    return new OfGalaxies(biases.growthRate(), variance, LoopIntegrals.factors(biases));
  }

  /** The spectrum for one set of biases. */
  public final class OfGalaxies {
    private final double growthRate;
    private final double variance;
    private final double[] loops = new double[nodes * NODE];

    private OfGalaxies(double growthRate, double variance, double[] factors) {
      this.growthRate = growthRate;
      this.variance = variance;
      for (int product = 0; product < factors.length; product++) {
        Vectors.combine(
            1,
            loops,
            variance * variance * factors[product],
            byProduct[product],
            loops,
            loops.length);
      }
    }

    /**
     * Sets the first of {@code out} to P, and the second to its leading order, which the
     * counterterms multiply.
     *
     * @param kaiser Z1, which is b1 + f mu^2 but for what f_NL adds
     */
    public void at(double k, double muSquared, double kaiser, double[] out) {
      double f = growthRate;
      double x =
          k
              * k
              * variance
              * ((1 + f * (2 + f) * muSquared) * linear.flows()
                  + f * f * muSquared * (muSquared - 1) * linear.flowsAnisotropy());
      double blur = Math.exp(-x);
      double smooth = linear.smooth().at(k);
      double wiggles = blur * (linear.whole().at(k) - smooth);
      int below = Math.min(nodes - 2, (int) (k / STEP));
      double past = k / STEP - below;
      double loop = 0;
      for (int n = LoopIntegrals.POWERS - 1; n >= 0; n--) {
        int at = below * NODE + n;
        loop =
            loop * muSquared + between(at, past) + blur * between(at + LoopIntegrals.POWERS, past);
      }
      double amplitude = variance * kaiser * kaiser;
      out[1] = amplitude * (smooth + wiggles);
      out[0] = out[1] + amplitude * x * wiggles + loop;
    }

    private double between(int at, double past) {
      return loops[at] + past * (loops[at + NODE] - loops[at]);
    }
  }
}
