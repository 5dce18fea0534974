package jares.grid;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** Roughly where a survey lies: the cubic cells that hold some of its points. */
public final class Territory {
  private record Parcel(long i, long j, long k) {}

  private final double side;
  private final Set<Parcel> parcels = new HashSet<>();

  /** {@code side} is that of a cell, in Mpc/h. */
  public Territory(double side) {
    this.side = side;
  }

  public void add(double[] point) {
    parcels.add(
        new Parcel(
            Math.round(point[0] / side), Math.round(point[1] / side), Math.round(point[2] / side)));
  }

  /** If not, their points are at least a cell's side apart. Both must have the same cells. */
  public boolean touches(Territory other) {
    return parcels.stream()
        .anyMatch(
            own ->
                IntStream.range(0, 27)
                    .anyMatch(
                        n ->
                            other.parcels.contains(
                                new Parcel(
                                    own.i + n / 9 - 1, own.j + n / 3 % 3 - 1, own.k + n % 3 - 1))));
  }
}
