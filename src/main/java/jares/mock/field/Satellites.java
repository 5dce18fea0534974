package jares.mock.field;

/**
 * The galaxies that come in groups, each with a Poisson number of members (Neyman and Scott 1958).
 * A group lies and moves as a single galaxy does.
 *
 * @param share theirs among all galaxies
 * @param dispersion the rms of their virial velocities along the line of sight, in Mpc/h
 */
public record Satellites(double share, double dispersion) {
  public static final Satellites NONE = new Satellites(0, 0);

  /** The mean number in a group. A share of a tenth then adds a fifth to the shot noise. */
  public static final double MEMBERS = 2;

  /** Their rms distance from the group's centre along each axis, in Mpc/h. */
  public static final double RADIUS = 0.5;

  /**
   * The spectrum of all galaxies, less their shot noise.
   *
   * @param ofCentres that of single galaxies and the groups' centres
   * @param density that of all galaxies, in (h/Mpc)^3
   */
  double power(double ofCentres, double density, double k, double muSquared) {
    double profile =
        StrictMath.exp(-k * k * (RADIUS * RADIUS + muSquared * dispersion * dispersion) / 2);
    double response = 1 - share + share * profile;
    return ofCentres * response * response + share * MEMBERS * profile * profile / density;
  }
}
