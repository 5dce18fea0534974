package jares.fft;

import jares.base.Vectors;
import jares.grid.Box;
import jares.grid.Footprint;
import jares.grid.Slab;
import jares.parallel.Team;
import java.util.List;
import java.util.stream.Stream;

/**
 * The unitary 3-D transform of a real field over ranks and threads.
 *
 * <p>The object holds one field, half transformed. Each method finishes the transform of one slice
 * or plane at a time, runs the caller's task while that is in cache, and, unless it only reads,
 * starts the transform back. So calls alternate: a {@code write} or {@code edit} on one side is
 * followed by a {@code read} or {@code edit} on the other. All are collective.
 *
 * <p>As a {@link ChannelTransform} it skips the planes and lines outside the footprint, and takes
 * the field as 0 there.
 */
public final class DistributedFft implements ChannelTransform {
  /** Work on one slice of modes, or on one plane [y][z]. */
  @FunctionalInterface
  public interface RowsTask {
    void run(int worker, int index, double[][] rows);
  }

  private record LineScratch(LineFft alongX, PlaneFft plane) {}

  private final Team team;
  private final Footprint footprint;
  private final ModeLayout layout;
  private final Transpose transpose;
  private final List<LineScratch> scratch;
  private final boolean batched;

  /** Whether the planes that were written last are those with observed voxels alone. */
  private boolean holdsObservedOnly;

  /** With {@code batched} false, JTransforms does every length. */
  public DistributedFft(Footprint footprint, Team team, boolean batched) {
    Box box = footprint.box();
    this.team = team;
    this.batched = batched;
    this.footprint = footprint;
    this.layout = new ModeLayout(box, Slab.of(box.n2(), team.communicator()), batched);
    this.transpose = new Transpose(footprint, team.communicator());
    this.scratch =
        Stream.generate(
                () -> new LineScratch(LineFft.of(box.n0(), batched), new PlaneFft(box, batched)))
            .limit(team.workers().count())
            .toList();
  }

  public ModeLayout layout() {
    return layout;
  }

  public Footprint footprint() {
    return footprint;
  }

  public Team team() {
    return team;
  }

  public boolean isBatched() {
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

  @Override
  public void toSlices() {
    transpose.toSlices(holdsObservedOnly);
  }

  @Override
  public double[][] slice(int slice) {
    return transpose.slice(slice);
  }

  @Override
  public void finishForward(int worker, int slice) {
    if (holdsObservedOnly) {
      transpose.clearUnobserved(slice);
    }
    scratch.get(worker).alongX().forward(slice(slice), 0, layout.rowLength());
  }

  @Override
  public void startInverse(int worker, int slice) {
    scratch.get(worker).alongX().inverse(slice(slice), 0, layout.rowLength());
  }

  @Override
  public void toPlanes(boolean reads) {
    if (reads) {
      transpose.toPlanes(true);
    }
    holdsObservedOnly = true;
  }

  @Override
  public void finishInverse(int worker, int x, double[] values) {
    PlaneFft plane = scratch.get(worker).plane();
    plane.inverse(transpose.plane(x), footprint.fromZ(x), footprint.toZ(x));
    footprint.gather(x, plane.voxels(), values);
  }

  @Override
  public void startForward(int worker, int x, double[] values) {
    PlaneFft plane = scratch.get(worker).plane();
    footprint.scatterAlone(x, values, plane.voxels());
    plane.forward(transpose.plane(x), footprint.fromZ(x), footprint.toZ(x));
  }

  @Override
  public int terms() {
    return 1;
  }

  @Override
  public void multiplyByTerm(int j, int x, double[] values) {}

  @Override
  public void addTerm(int j, int slice, double[][] rows, double[][] sum) {
    Vectors.add(rows, sum);
  }

  private void visitModes(boolean reads, RowsTask task, boolean writes) {
    if (reads) {
      toSlices();
    }
    team.workers()
        .forEach(
            layout.slices().start(),
            layout.slices().end(),
            (worker, slice) -> {
              if (reads) {
                finishForward(worker, slice);
              }
              task.run(worker, slice, slice(slice));
              if (writes) {
                startInverse(worker, slice);
              }
            });
  }

  private void visitVoxels(boolean reads, RowsTask task, boolean writes) {
    if (reads) {
      transpose.toPlanes(false);
    }
    holdsObservedOnly = false;
    int length = footprint.box().n2();
    footprint.forEachPlane(
        (worker, x) -> {
          PlaneFft plane = scratch.get(worker).plane();
          if (reads) {
            plane.inverse(transpose.plane(x), 0, length);
          }
          task.run(worker, x, plane.voxels());
          if (writes) {
            plane.forward(transpose.plane(x), 0, length);
          }
        });
  }
}
