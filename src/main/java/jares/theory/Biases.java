package jares.theory;

/**
 * The galaxies' contrast is b1 delta + b2 delta^2 / 2 + bG G2 + bGamma Gamma3, in the renormalised
 * basis of Assassi et al. (2014).
 *
 * @param growthRate f
 */
public record Biases(
    double linear, double quadratic, double tidal, double third, double growthRate) {
  /**
   * Galaxies that formed with no bias of the third order, and have since moved with the matter.
   *
   * @param initialTidal the tidal bias that they formed with
   */
  public static Biases coevolved(
      double linear, double quadratic, double initialTidal, double growthRate) {
    return new Biases(
        linear,
        quadratic,
        initialTidal - 2.0 / 7 * (linear - 1),
        23.0 / 42 * (linear - 1) - 2.5 * initialTidal,
        growthRate);
  }
}
