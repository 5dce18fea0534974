package jares.survey.voxel;

/** A window at any point, in any unit. */
@FunctionalInterface
public interface WindowShape {
  /** At a position in Mpc/h. */
  double at(double x, double y, double z);
}
