package jares.mock;

import jares.mock.field.Satellites;

/**
 * How a mock's galaxies are moved.
 *
 * @param refinement cells of the mock along a voxel's side
 * @param secondOrder whether the displacements go one order beyond Zel'dovich's
 * @param velocities whether redshifts include them
 * @param sigmaV the rms of their random part along the line of sight, in Mpc/h
 */
public record Displacement(
    int refinement, boolean secondOrder, boolean velocities, double sigmaV, Satellites satellites) {
  public static final Displacement USUAL = new Displacement(3, false, true, 3, Satellites.NONE);

  /** With satellites like those of CMASS, whose velocities are then most of the random ones. */
  public static final Displacement NON_LINEAR =
      new Displacement(3, true, true, 1, new Satellites(0.1, 5));

  /** The same in real space. */
  public Displacement atRest() {
    return new Displacement(
        refinement, secondOrder, false, 0, new Satellites(satellites.share(), 0));
  }
}
