package jares.survey.smooth;

import jares.base.Floats;
import jares.grid.Box;
import jares.grid.Octants;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * A catalogue's window in each octant of this rank's voxels, with its product with each template.
 * It has all voxels where the window is above 0, observed or not, since the kernel reaches them.
 * Threads may fill it at once, each with its own planes.
 */
public final class FineWindow {
  private static final int BLOCK = 256;

  /** So many voxels, each with the octants of its window and then those of its products. */
  private record VoxelRun(int[] voxels, float[] values) {}

  private final int width;
  private final List<List<VoxelRun>> planes;
  private final int[] sizes;
  private final List<Integer> entries;

  /** {@code averaged} are the entries of the template list that it is given. */
  public FineWindow(Box box, int templates, List<Integer> averaged) {
    width = Octants.COUNT * (1 + templates);
    planes = Stream.<List<VoxelRun>>generate(ArrayList::new).limit(box.n0()).toList();
    sizes = new int[box.n0()];
    entries = averaged;
  }

  /** {@code means} has the window's mean in each octant, and then each entry's product with it. */
  public void add(int x, int voxel, double[][] means) {
    int at = sizes[x]++ % BLOCK;
    List<VoxelRun> blocks = planes.get(x);
    if (at == 0) {
      blocks.add(new VoxelRun(new int[BLOCK], new float[BLOCK * width]));
    }
    VoxelRun last = blocks.get(blocks.size() - 1);
    last.voxels()[at] = voxel;
    for (int layer = 0; layer < means.length; layer++) {
      Floats.narrow(means[layer], last.values(), at * width + layer * Octants.COUNT, Octants.COUNT);
    }
  }

  List<Integer> entries() {
    return entries;
  }

  /** The integral over each octant of a function of the window, in voxels. */
  Octants window(DoubleUnaryOperator function) {
    return integrals(0, function);
  }

  /** The same for the window times a template. */
  Octants product(int entry) {
    return integrals(1 + entry, value -> value);
  }

  private Octants integrals(int layer, DoubleUnaryOperator function) {
    return (x, octant, rows) -> {
      int length = rows[0].length;
      for (int i = 0; i < sizes[x]; i++) {
        VoxelRun block = planes.get(x).get(i / BLOCK);
        int voxel = block.voxels()[i % BLOCK];
        float mean = block.values()[i % BLOCK * width + layer * Octants.COUNT + octant];
        rows[voxel / length][voxel % length] = function.applyAsDouble(mean) / Octants.COUNT;
      }
    };
  }
}
