package jares.grid;

import jares.parallel.Team;
import jares.parallel.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The voxels that some catalogue observes. The {@link FootprintValues} of a plane are packed in
 * ascending order of y * N2 + z.
 */
public final class Footprint {

  private record Runs(int[] triples, int size, int fromZ, int toZ) {}

  private final Box box;
  private final Slab slab;
  private final Workers workers;
  private final Runs[] planes;
  private final long[] sizes;

  /** The sums of the squared lengths of the runs along y, and of those along z. */
  private final long[] squaredRuns = new long[2];

  /** Collective. {@code observed} gives the set of y * N2 + z for each plane of this rank. */
  public Footprint(Box box, Team team, IntFunction<BitSet> observed) {
    this.box = box;
    this.slab = Slab.of(box.n0(), team.communicator());
    this.workers = team.workers();
    this.planes = new Runs[box.n0()];
    this.sizes = new long[box.n0()];
    for (int x = slab.start(); x < slab.end(); x++) {
      BitSet voxels = observed.apply(x);
      planes[x] = runsOf(voxels, box.n2());
      addSquaredRuns(voxels);
      sizes[x] = planes[x].size();
    }
    team.communicator().sum(sizes);
    team.communicator().sum(squaredRuns);
  }

  /** A footprint with no voxel, for transforms of whole planes alone. Collective. */
  public static Footprint empty(Box box, Team team) {
    return new Footprint(box, team, x -> new BitSet());
  }

  public Box box() {
    return box;
  }

  public Slab slab() {
    return slab;
  }

  /** The number of observed voxels in a plane of any rank. */
  public int size(int x) {
    return (int) sizes[x];
  }

  /** The observed share of all voxels. */
  public double shareOfBox() {
    return (double) Arrays.stream(sizes).sum() / (double) box.voxels();
  }

  /**
   * In Mpc/h, how far it reaches around a typical voxel, along the axis where that is least. Along
   * x, which the ranks divide, this is taken to be its volume over its largest plane.
   */
  public double thickness() {
    double voxels = (double) Arrays.stream(sizes).sum();
    return Math.min(
        box.x().spacing() * voxels / largestPlane(),
        Math.min(
                box.y().spacing() * (double) squaredRuns[0],
                box.z().spacing() * (double) squaredRuns[1])
            / voxels);
  }

  /** The first z at which a plane of this rank is observed. */
  public int fromZ(int x) {
    return planes[x].fromZ();
  }

  /** One past the last. */
  public int toZ(int x) {
    return planes[x].toZ();
  }

  /** For each thread, so many arrays that can each hold any one plane's values. */
  public double[][][] newScratch(int arrays) {
    return new double[workers.count()][arrays][largestPlane()];
  }

  /** The same in single precision. */
  public float[][][] newFloats(int arrays) {
    return new float[workers.count()][arrays][largestPlane()];
  }

  /**
   * The observed voxels of a plane of this rank, as runs along z: triples of y, first z and length.
   */
  public int[] runs(int x) {
    return planes[x].triples();
  }

  /** Runs a task for each plane of this rank. */
  public void forEachPlane(Workers.Task task) {
    workers.forEach(slab.start(), slab.end(), task);
  }

  /** The length of an array that can hold any one plane's values. */
  public int largestPlane() {
    return (int) Arrays.stream(sizes).max().orElse(0);
  }

  /** The place among a plane's packed values of each of some ascending, observed voxels. */
  public int[] placesOf(int x, int[] voxels) {
    int[] runs = planes[x].triples();
    int[] places = new int[voxels.length];
    for (int r = 0, at = 0, i = 0; r < runs.length; at += runs[r + 2], r += 3) {
      int first = runs[r] * box.n2() + runs[r + 1];
      for (; i < voxels.length && voxels[i] < first + runs[r + 2]; i++) {
        places[i] = at + voxels[i] - first;
      }
    }
    return places;
  }

  /** The voxel that makes a run n long adds 2 n - 1 to its square. */
  private void addSquaredRuns(BitSet voxels) {
    int n2 = box.n2();
    int[] alongY = new int[n2];
    int alongZ = 0;
    for (int voxel = voxels.nextSetBit(0); voxel >= 0; voxel = voxels.nextSetBit(voxel + 1)) {
      int z = voxel % n2;
      alongY[z] = voxel >= n2 && voxels.get(voxel - n2) ? alongY[z] + 1 : 1;
      alongZ = z > 0 && voxels.get(voxel - 1) ? alongZ + 1 : 1;
      squaredRuns[0] += 2L * alongY[z] - 1;
      squaredRuns[1] += 2L * alongZ - 1;
    }
  }

  private static Runs runsOf(BitSet voxels, int n2) {
    IntStream.Builder triples = IntStream.builder();
    int fromZ = n2;
    int toZ = 0;
    for (int first = voxels.nextSetBit(0); first >= 0; ) {
      int z = first % n2;
      int length = Math.min(voxels.nextClearBit(first) - first, n2 - z);
      triples.add(first / n2).add(z).add(length);
      fromZ = Math.min(fromZ, z);
      toZ = Math.max(toZ, z + length);
      first = voxels.nextSetBit(first + length);
    }
    return new Runs(triples.build().toArray(), voxels.cardinality(), fromZ, toZ);
  }
}
