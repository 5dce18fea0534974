package jares.mock;

/**
 * How a mock's galaxies are moved, in the Zel'dovich approximation.
 *
 * @param refinement cells of the mock along a voxel's side
 * @param velocities whether redshifts include them
 * @param sigmaV the rms of their random part along the line of sight, in Mpc/h
 */
public record Displacement(int refinement, boolean velocities, double sigmaV) {
  public static final Displacement USUAL = new Displacement(3, true, 3);

  /** The same in real space. */
  public Displacement atRest() {
    return new Displacement(refinement, false, 0);
  }
}
