package jares.grid;

import java.util.Locale;

/** The direction along which velocities displace the objects. */
public enum LineOfSight {
  /** From the origin to each voxel. */
  OBSERVER,
  X,
  Y,
  Z;

  /** One component of a vector of any length along it, at a position with that component. */
  public double component(int axis, double position) {
    return switch (this) {
      case OBSERVER -> position;
      case X -> axis == 0 ? 1 : 0;
      case Y -> axis == 1 ? 1 : 0;
      case Z -> axis == 2 ? 1 : 0;
    };
  }

  public String describe() {
    return this == OBSERVER
        ? "from the observer to each voxel"
        : "plane-parallel, along " + name().toLowerCase(Locale.ROOT);
  }
}
