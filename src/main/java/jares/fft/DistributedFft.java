package jares.fft;

import jares.grid.Box;
import jares.grid.Footprint;
import jares.grid.Slab;
import jares.parallel.Team;
import java.util.stream.IntStream;

/**
 * The unitary 3-D transform of a real field over ranks and threads.
 *
 * <p>The object holds one field, half transformed. Each method finishes the transform of one slice
 * or plane at a time, runs the caller's task while that is in cache, and, unless it only reads,
 * starts the transform back. So calls alternate: a {@code write} or {@code edit} on one side is
 * followed by a {@code read} or {@code edit} on the other. The {@code Observed} methods skip the
 * planes and lines outside the footprint, and take the field as 0 there. All are collective.
 */
public final class DistributedFft {
  /** Work on one slice of modes, or on one plane [y][z]. */
  @FunctionalInterface
  public interface RowsTask {
    void run(int worker, int index, double[][] rows);
  }

  /** Work on the {@code Footprint.size(x)} observed voxels of a plane. */
  @FunctionalInterface
  public interface ObservedTask {
    void run(int worker, int x, double[] values);
  }

  private record LineScratch(LineFft alongX, PlaneFft plane, double[] packed) {}

  private final Team team;
  private final Box box;
  private final Footprint footprint;
  private final ModeLayout layout;
  private final Transpose transpose;
  private final LineScratch[] scratch;
  private final boolean batched;
  private boolean holdsObservedOnly;

  /** With {@code batched} false, JTransforms does every length. */
  public DistributedFft(Footprint footprint, Team team, boolean batched) {
    this.team = team;
    this.batched = batched;
    this.box = footprint.box();
    this.footprint = footprint;
    this.layout = new ModeLayout(box, Slab.of(box.n2(), team.communicator()), batched);
    this.transpose = new Transpose(footprint, team.communicator());
    this.scratch =
        IntStream.range(0, team.workers().count())
            .mapToObj(
                worker ->
                    new LineScratch(
                        LineFft.of(box.n0(), batched),
                        new PlaneFft(box, batched),
                        new double[footprint.largestPlane()]))
            .toArray(LineScratch[]::new);
  }

  public ModeLayout layout() {
    return layout;
  }

  boolean isBatched() {
    return batched;
  }

  public void writeModes(RowsTask task) {
    visitModes(false, task, true);
  }

  public void editModes(RowsTask task) {
    visitModes(true, task, true);
  }

  public void readModes(RowsTask task) {
    visitModes(true, task, false);
  }

  public void writeVoxels(RowsTask task) {
    visitVoxels(false, task, true);
  }

  public void editVoxels(RowsTask task) {
    visitVoxels(true, task, true);
  }

  public void readVoxels(RowsTask task) {
    visitVoxels(true, task, false);
  }

  public void writeObserved(ObservedTask task) {
    visitObserved(false, task, true);
  }

  public void editObserved(ObservedTask task) {
    visitObserved(true, task, true);
  }

  public void readObserved(ObservedTask task) {
    visitObserved(true, task, false);
  }

  void visitModes(boolean reads, RowsTask task, boolean writes) {
    if (reads) {
      transpose.toSlices(holdsObservedOnly);
    }
    Slab slices = layout.slices();
    team.workers()
        .forEach(
            slices.start(),
            slices.end(),
            (worker, slice) -> {
              double[][] rows = transpose.slice(slice);
              if (reads) {
                if (holdsObservedOnly) {
                  transpose.clearUnobserved(slice);
                }
                scratch[worker].alongX().forward(rows, 0, layout.rowLength());
              }
              task.run(worker, slice, rows);
              if (writes) {
                scratch[worker].alongX().inverse(rows, 0, layout.rowLength());
              }
            });
  }

  private void visitVoxels(boolean reads, RowsTask task, boolean writes) {
    visitPlanes(false, reads, task, writes);
  }

  void visitObserved(boolean reads, ObservedTask task, boolean writes) {
    RowsTask packing =
        (worker, x, rows) -> {
          double[] packed = scratch[worker].packed();
          if (reads) {
            footprint.gather(x, rows, packed);
          }
          task.run(worker, x, packed);
          if (writes) {
            footprint.scatterAlone(x, packed, rows);
          }
        };
    visitPlanes(true, reads, packing, writes);
  }

  private void visitPlanes(boolean observedOnly, boolean reads, RowsTask task, boolean writes) {
    if (reads) {
      transpose.toPlanes(observedOnly);
    }
    holdsObservedOnly = observedOnly;
    Slab slab = footprint.slab();
    team.workers()
        .forEach(
            slab.start(),
            slab.end(),
            (worker, x) -> {
              int from = observedOnly ? footprint.fromZ(x) : 0;
              int to = observedOnly ? footprint.toZ(x) : box.n2();
              if (from >= to) {
                return;
              }
              PlaneFft plane = scratch[worker].plane();
              if (reads) {
                plane.inverse(transpose.plane(x), from, to);
              }
              task.run(worker, x, plane.voxels());
              if (writes) {
                plane.forward(transpose.plane(x), from, to);
              }
            });
  }
}
