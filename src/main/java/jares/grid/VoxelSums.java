package jares.grid;

import jares.parallel.Communicator;
import jares.parallel.RowSwap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sums of weights in the voxels of this rank's slab. Those of other ranks' voxels wait for the next
 * {@link #exchange}. Threads may add to it at once. The order is not fixed, so the weights must be
 * 0 or more, and such that their sums are exact.
 */
public final class VoxelSums {
  /** A row of a message holds pairs of a voxel's number and a weight, and is padded with zeros. */
  private static final int ROW = 2048;

  /** Memory is taken for so many places at a time, so empty space takes none. */
  private static final int BLOCK = 128;

  /** A plane or a place that is passed over. */
  public static final int OUTSIDE = -1;

  private final Box box;
  private final Communicator ranks;
  private final int layers;
  private final int area;
  private final int[] owners;

  /** Null for a plane that has no weight yet. */
  private final @Nullable PlaneSum[] planes;

  private final List<List<double[]>> outgoing = new ArrayList<>();
  private final int[] filled;

  public VoxelSums(Box box, Communicator ranks) {
    this(box, 1, ranks);
  }

  /** With several sums in each voxel. The place of one is then layers (y * N2 + z) + layer. */
  public VoxelSums(Box box, int layers, Communicator ranks) {
    this.layers = layers;
    this.box = box;
    this.ranks = ranks;
    this.area = Math.multiplyExact(layers, box.n1() * box.n2());
    this.planes = new PlaneSum[box.n0()];
    this.owners = new int[box.n0()];
    this.filled = new int[ranks.size()];
    for (int rank = 0; rank < ranks.size(); rank++) {
      Slab slab = Slab.of(box.n0(), rank, ranks.size());
      Arrays.fill(owners, slab.start(), slab.end(), rank);
      outgoing.add(new ArrayList<>());
    }
  }

  public Box box() {
    return box;
  }

  /** Adds the first {@code size} weights, each in a plane and at a place y * N2 + z. */
  public void add(int[] plane, int[] place, double[] weight, int size) {
    int rank = ranks.rank();
    synchronized (this) {
      for (int i = 0; i < size; i++) {
        if (plane[i] == OUTSIDE || place[i] == OUTSIDE) {
          continue;
        }
        if (owners[plane[i]] == rank) {
          deposit(plane[i], place[i], weight[i]);
        } else {
          post(owners[plane[i]], (long) plane[i] * area + place[i], weight[i]);
        }
      }
    }
  }

  /** Collective. */
  public void exchange() {
    int size = ranks.size();
    int rank = ranks.rank();
    long[] rows = new long[size * size];
    IntStream.range(0, size).forEach(peer -> rows[rank * size + peer] = outgoing.get(peer).size());
    ranks.sum(rows);
    List<RowSwap> swaps = new ArrayList<>();
    List<double[]> arriving = new ArrayList<>();
    for (int peer = 0; peer < size; peer++) {
      List<double[]> message = outgoing.set(peer, new ArrayList<>());
      int sent = message.size();
      int received = (int) rows[peer * size + rank];
      while (message.size() < received) {
        message.add(new double[ROW]);
      }
      arriving.addAll(message.subList(0, received));
      if (!message.isEmpty()) {
        swaps.add(new RowSwap(peer, message.toArray(double[][]::new), sent, received));
      }
    }
    Arrays.fill(filled, 0);
    ranks.swapAll(swaps);
    for (double[] row : arriving) {
      for (int i = 0; i < ROW; i += 2) {
        if (row[i + 1] > 0) {
          deposit((int) ((long) row[i] / area), (int) ((long) row[i] % area), row[i + 1]);
        }
      }
    }
  }

  /** Hands over a plane of this rank, by place, and lets go of it. */
  public double[] take(int x) {
    double[] sums = new double[area];
    forEachBlock(
        x,
        (block, first) -> System.arraycopy(block, 0, sums, first, Math.min(BLOCK, area - first)));
    planes[x] = null;
    return sums;
  }

  /** Writes one layer of a plane of this rank into rows [y][z], which start at 0. */
  public void read(int x, int layer, double[][] rows) {
    forEachBlock(
        x,
        (block, first) -> {
          for (int at = layer; at < Math.min(BLOCK, area - first); at += layers) {
            int voxel = (first + at) / layers;
            rows[voxel / box.n2()][voxel % box.n2()] = block[at];
          }
        });
  }

  private void forEachBlock(int x, ObjIntConsumer<double[]> visitor) {
    PlaneSum plane = planes[x];
    double[][] blocks = plane == null ? new double[0][] : plane.settled();
    for (int block = 0; block < blocks.length; block++) {
      if (blocks[block] != PlaneSum.UNTOUCHED) {
        visitor.accept(blocks[block], block * BLOCK);
      }
    }
  }

  private void deposit(int x, int place, double weight) {
    PlaneSum plane = planes[x];
    if (plane == null) {
      plane = new PlaneSum(area);
      planes[x] = plane;
    }
    plane.add(place, weight);
  }

  /** Adds to a plane in bursts: scattered over all planes, each sum would wait for the memory. */
  private static final class PlaneSum {
    private static final int BURST = 512;

    private static final double[] UNTOUCHED = {};

    private final double[][] blocks;
    private final int[] places = new int[BURST];
    private final double[] weights = new double[BURST];
    private int waiting;

    PlaneSum(int area) {
      blocks = new double[(area - 1) / BLOCK + 1][];
      Arrays.fill(blocks, UNTOUCHED);
    }

    void add(int place, double weight) {
      places[waiting] = place;
      weights[waiting++] = weight;
      if (waiting == BURST) {
        settled();
      }
    }

    double[][] settled() {
      for (int i = 0; i < waiting; i++) {
        int block = places[i] / BLOCK;
        if (blocks[block] == UNTOUCHED) {
          blocks[block] = new double[BLOCK];
        }
        blocks[block][places[i] % BLOCK] += weights[i];
      }
      waiting = 0;
      return blocks;
    }
  }

  private void post(int peer, long voxel, double weight) {
    List<double[]> message = outgoing.get(peer);
    if (filled[peer] == 0) {
      message.add(new double[ROW]);
    }
    double[] row = message.get(message.size() - 1);
    row[filled[peer]] = (double) voxel;
    row[filled[peer] + 1] = weight;
    filled[peer] = (filled[peer] + 2) % ROW;
  }
}
