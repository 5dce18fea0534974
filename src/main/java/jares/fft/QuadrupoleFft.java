package jares.fft;

import jares.grid.Footprint;
import jares.grid.LineOfSight;
import jares.parallel.Team;
import java.util.List;
import java.util.stream.Stream;

/**
 * Two transforms at once, between modes and the observed voxels: the plain one of u, and that of p
 * with each voxel's own line of sight,
 *
 * <pre>q(x) = sum over k of L2(k . x / |k| |x|) p(k) exp(i k . x)</pre>
 *
 * The way to the modes is the adjoint. Calls alternate as those of {@link DistributedFft} do, and
 * are collective. p must be 0 at the origin, and from the Nyquist wave number on.
 *
 * <p>L2 is a quadratic form in both vectors, so the passes along the three axes share their terms:
 * q takes 3, 5 and 3 of them, where five harmonics take 5 each.
 */
public final class QuadrupoleFft {
  /** Work on one slice of the modes of both. */
  @FunctionalInterface
  public interface PairRowsTask {
    void run(int worker, int slice, double[][] u, double[][] p);
  }

  /** Work on the {@code Footprint.size(x)} observed voxels of a plane. */
  @FunctionalInterface
  public interface PairVoxelsTask {
    void run(int x, double[] u, double[] q);
  }

  private record PairScratch(QuadrupoleSlices slices, QuadrupolePlanes planes, double[] q) {}

  private final DistributedFft plain;
  private final SightLines sightLines;
  private final List<Transpose> cubes;
  private final List<PairScratch> scratch;

  /** It shares the working memory of {@code plain}. */
  QuadrupoleFft(DistributedFft plain, Footprint footprint, LineOfSight sight, Team team) {
    this.plain = plain;
    boolean batched = plain.isBatched();
    sightLines = new SightLines(footprint, sight);
    cubes =
        Stream.generate(() -> new Transpose(footprint, team.communicator()))
            .limit(QuadrupoleSlices.COUNT)
            .toList();
    scratch =
        Stream.generate(
                () ->
                    new PairScratch(
                        new QuadrupoleSlices(plain.layout(), batched),
                        new QuadrupolePlanes(plain.layout(), footprint, sightLines, batched),
                        new double[footprint.largestPlane()]))
            .limit(team.workers().count())
            .toList();
  }

  /** Given the bytes of one cube, and of one value on the footprint. */
  public static double bytes(double cube, double onFootprint) {
    return QuadrupoleSlices.COUNT * cube + SightLines.ARRAYS * onFootprint;
  }

  public SightLines sightLines() {
    return sightLines;
  }

  /** After a read, the task starts from what that one left in the slices. */
  public void writeModes(PairRowsTask task) {
    visitModes(false, task, true);
  }

  public void readModes(PairRowsTask task) {
    visitModes(true, task, false);
  }

  /** Shows the slices again, as the last task left them. */
  public void rereadModes(PairRowsTask task) {
    visitModes(false, task, false);
  }

  public void writeObserved(PairVoxelsTask task) {
    visitObserved(false, task, true);
  }

  public void editObserved(PairVoxelsTask task) {
    visitObserved(true, task, true);
  }

  public void readObserved(PairVoxelsTask task) {
    visitObserved(true, task, false);
  }

  private void visitModes(boolean reads, PairRowsTask task, boolean writes) {
    if (reads) {
      cubes.forEach(cube -> cube.toSlices(true));
    }
    plain.visitModes(
        reads,
        (worker, slice, u) -> {
          double[][][] three =
              cubes.stream().map(cube -> cube.slice(slice)).toArray(double[][][]::new);
          if (reads) {
            cubes.forEach(cube -> cube.clearUnobserved(slice));
            scratch.get(worker).slices().forward(slice, three);
          }
          task.run(worker, slice, u, three[0]);
          if (writes) {
            scratch.get(worker).slices().inverse(slice, three);
          }
        },
        writes);
  }

  private void visitObserved(boolean reads, PairVoxelsTask task, boolean writes) {
    if (reads) {
      cubes.forEach(cube -> cube.toPlanes(true));
    }
    plain.visitObserved(
        reads,
        (worker, x, u) -> {
          double[][][] three = cubes.stream().map(cube -> cube.plane(x)).toArray(double[][][]::new);
          PairScratch own = scratch.get(worker);
          if (reads) {
            own.planes().inverse(x, three, own.q());
          }
          task.run(x, u, own.q());
          if (writes) {
            own.planes().forward(x, own.q(), three);
          }
        },
        writes);
  }
}
