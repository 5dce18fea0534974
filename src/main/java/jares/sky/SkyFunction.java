package jares.sky;

/** A value for each unit vector, in the function's own frame. Thread-safe; allocates nothing. */
@FunctionalInterface
public interface SkyFunction {
  double at(double x, double y, double z);

  default double at(Direction direction) {
    return at(direction.x(), direction.y(), direction.z());
  }
}
