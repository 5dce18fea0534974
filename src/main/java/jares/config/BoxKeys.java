package jares.config;

import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.ValueType;
import jares.grid.Axis;
import jares.grid.Box;
import jares.sky.Rotation;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys of {@code [system]} that lay out the grid. */
final class BoxKeys {
  /** A plane's voxels are numbered with an {@code int}. */
  private static final ValueType<Integer> SIZE = ValueType.integer(1, 32768);

  static final Keys KEYS = new Keys();
  private static final List<Key<Integer>> CELLS =
      perAxis(a -> KEYS.add("N" + a, SIZE, "Voxels along " + axis(a) + "."));
  private static final Key<Integer> ALL_CELLS =
      KEYS.shorthand("N", SIZE, "Stands for those of N0, N1 and N2 that are absent.");
  private static final List<Key<Double>> LENGTHS =
      perAxis(
          a ->
              KEYS.add(
                  "L" + a, ValueType.POSITIVE, "Side of the box along " + axis(a) + ", in Mpc/h."));
  private static final Key<Double> VOXEL =
      KEYS.shorthand(
          "voxel_size",
          ValueType.POSITIVE,
          "Side of a voxel in Mpc/h; it gives those of L0, L1 and L2 that are absent. With no N, L or corner keys, the box is fitted to the surveys.");
  private static final List<Key<Double>> CORNERS =
      perAxis(
          a ->
              KEYS.add(
                  "corner" + a,
                  ValueType.REAL,
                  "The "
                      + axis(a)
                      + " of the centre of the first voxel, in Mpc/h from the observer along the box's own axis. With no corner keys the observer is in the middle."));
  private static final List<Key<Integer>> DATA_CELLS =
      perAxis(a -> KEYS.shorthand("Ndata" + a, SIZE, "If given, it must equal N" + a + "."));

  private static final Key<Orientation> ORIENTATION =
      KEYS.add(
          "orientation",
          ValueType.choice(Orientation.class),
          "frame",
          "With fitted, a box that is fitted to voxel_size alone is turned so that it holds the surveys as tightly as it can.");
  private static final Key<List<Double>> ANGLES =
      KEYS.add(
          "box_angles",
          ValueType.REAL.list().where("three numbers", angles -> angles.size() == 3),
          "Turns the box's axes from the frame's: about z, then about the new y, then about the new z, in degrees. orientation = fitted chooses them.");

  /** Which axes the box has. */
  enum Orientation {
    FRAME,
    FITTED
  }

  private BoxKeys() {}

  /** Whether the angles are still to be fitted. */
  static boolean leavesAnglesOpen(Section system) {
    boolean open = system.get(ORIENTATION) == Orientation.FITTED && !system.has(ANGLES);
    if (open && onlyVoxelSize(system).isEmpty()) {
      throw system.fault(
          ORIENTATION,
          "only a box that is fitted can be turned. Give voxel_size and no N, L or corner keys, or give box_angles");
    }
    return open;
  }

  /** Refuses a box that is or may be turned, where its own axes have a meaning. */
  static void requireUnturned(Section system, String because) {
    if (leavesAnglesOpen(system) || read(system).isTurned()) {
      throw system.fault(
          system.has(ANGLES) ? ANGLES : ORIENTATION,
          "the box cannot be turned, since " + because + "; remove this key");
    }
  }

  /** The voxel's side, if the section says nothing else of the box. */
  static OptionalDouble onlyVoxelSize(Section system) {
    boolean more =
        system.has(ALL_CELLS)
            || Stream.of(CELLS, LENGTHS, CORNERS).flatMap(List::stream).anyMatch(system::has);
    return system.has(VOXEL) && !more
        ? OptionalDouble.of(system.get(VOXEL))
        : OptionalDouble.empty();
  }

  static boolean placesObserver(Section system) {
    return CORNERS.stream().anyMatch(system::has);
  }

  /** A box that is still to be fitted is one voxel. */
  static Box read(Section system) {
    OptionalDouble voxel = onlyVoxelSize(system);
    List<Axis> axes =
        voxel.isPresent()
            ? Box.cube(1, voxel.getAsDouble()).axes()
            : List.of(read(system, 0), read(system, 1), read(system, 2));
    Rotation toFrame =
        system
            .find(ANGLES)
            .map(angles -> Rotation.ofAngles(angles).inverse())
            .orElse(Rotation.IDENTITY);
    return new Box(axes.get(0), axes.get(1), axes.get(2), toFrame);
  }

  private static Axis read(Section system, int a) {
    int cells =
        system.has(ALL_CELLS) && !system.has(CELLS.get(a))
            ? system.getOr(CELLS.get(a), system.get(ALL_CELLS))
            : system.get(CELLS.get(a));
    double length =
        system.has(VOXEL) && !system.has(LENGTHS.get(a))
            ? system.getOr(LENGTHS.get(a), cells * system.get(VOXEL))
            : system.get(LENGTHS.get(a));
    double corner =
        placesObserver(system)
            ? system.get(CORNERS.get(a))
            : system.getOr(CORNERS.get(a), (length / cells - length) / 2);
    if (system.find(DATA_CELLS.get(a)).orElse(cells) != cells) {
      throw system.fault(DATA_CELLS.get(a), "it must equal N" + a + " = " + cells + "; remove it");
    }
    return new Axis(cells, length, corner);
  }

  private static <T> List<Key<T>> perAxis(IntFunction<Key<T>> declare) {
    return IntStream.range(0, 3).mapToObj(declare).toList();
  }

  private static char axis(int a) {
    return "xyz".charAt(a);
  }
}
