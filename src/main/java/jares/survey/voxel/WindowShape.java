package jares.survey.voxel;

import jares.grid.Box;
import jares.sky.Rotation;

/** A window at any point, in any unit. */
@FunctionalInterface
public interface WindowShape {
  /** At a position in Mpc/h, on the frame's axes. */
  double at(double x, double y, double z);

  /** The same on a box's own axes. */
  default double inBox(Box box, double x, double y, double z) {
    Rotation turn = box.toFrame();
    return at(turn.x(x, y, z), turn.y(x, y, z), turn.z(x, y, z));
  }
}
