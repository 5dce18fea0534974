package jares.theory;

/**
 * The kernels Z2 and Z3 of galaxies in redshift space (Scoccimarro, Couchman and Frieman 1999), for
 * one triangle k = q + p. Each is a sum of parts, whose factors depend on the {@link Biases} alone.
 */
final class LoopKernels {
  static final int SECOND_PARTS = 6;
  static final int THIRD_PARTS = 8;

  private final double k;
  private final double q;
  private final double p;

  /** The cosines between k and q, and between q and p. */
  private final double kq;

  private final double qp;

  LoopKernels(double k, double q, double p) {
    this.k = k;
    this.q = q;
    this.p = p;
    kq = (k * k + q * q - p * p) / (2 * k * q);
    qp = (k * kq - q) / p;
  }

  static double[] secondFactors(Biases b) {
    double f = b.growthRate();
    return new double[] {b.linear(), b.quadratic(), b.tidal(), f, f * b.linear(), f * f};
  }

  static double[] thirdFactors(Biases b) {
    double f = b.growthRate();
    return new double[] {
      b.linear(), b.tidal(), b.third(), f, f * b.linear(), f * f, f * f * b.linear(), f * f * f
    };
  }

  /**
   * The parts of Z2(q, p).
   *
   * @param across the line of sight's component along that part of q which is normal to k
   */
  void second(double mu, double across, double[] parts) {
    double along = k * mu;
    double ofQ = flow(mu, across);
    double ofP = (along - q * q * ofQ) / (p * p);
    parts[0] = density(q, p, qp);
    parts[1] = 0.5;
    parts[2] = qp * qp - 1;
    parts[3] = mu * mu * divergence(q, p, qp);
    parts[4] = along * (ofQ + ofP) / 2;
    parts[5] = along * along * ofQ * ofP / 2;
  }

  /** Those of 3 Z3(k, q, -q), less what only renormalises b1, and what is odd in q. */
  void third(double mu, double across, double[] parts) {
    double along = k * mu;
    double ofQ = flow(mu, across);
    double ofP = (along - q * q * ofQ) / (p * p);
    double f2 = density(k, q, -kq);
    double g2 = divergence(k, q, -kq);
    // The recursion of Goroff et al. (1986), with its couplings alpha and beta.
    double alpha = k * kq / q * f2 + k * (k - q * kq) / (p * p) * g2;
    double beta = k * k * qp / (q * p) * g2;
    parts[0] = (7 * alpha + 2 * beta) / 9;
    parts[1] = 4 * (qp * qp - 1) * f2;
    parts[2] = 4 * (qp * qp - 1) * (f2 - g2);
    parts[3] = mu * mu * (alpha + 2 * beta) / 3;
    parts[4] = 2 * along * (ofP * g2 + ofQ * f2);
    parts[5] = 2 * along * along * ofQ * ofP * g2;
    parts[6] = -along * along * ofQ * ofQ / 2;
    parts[7] = mu * mu * parts[6];
  }

  /** The line of sight's component of q / q^2. */
  private double flow(double mu, double across) {
    return (mu * kq + across * Math.sqrt(Math.max(0, 1 - kq * kq))) / q;
  }

  /** F2. */
  private static double density(double a, double b, double cosine) {
    return 5.0 / 7 + cosine * (a / b + b / a) / 2 + 2.0 / 7 * cosine * cosine;
  }

  /** G2. */
  private static double divergence(double a, double b, double cosine) {
    return density(a, b, cosine) + 2.0 / 7 * (cosine * cosine - 1);
  }
}
