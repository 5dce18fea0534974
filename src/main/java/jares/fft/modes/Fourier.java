package jares.fft.modes;

import jares.fft.DistributedFft;
import jares.fft.ModeLayout;
import jares.fft.lines.ComplexRows;
import jares.grid.Footprint;
import jares.grid.KBins;
import jares.grid.PlaneSums;
import jares.grid.PlaneVisitor;
import jares.grid.SubBands;
import jares.parallel.Team;
import jares.parallel.Workers;
import jares.random.Normals;
import jares.random.RandomKey;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The plain transform of a grid, with its k bins. Calls alternate as those of {@link
 * DistributedFft} do, and are collective.
 *
 * @param spareSlices one for each thread
 */
public record Fourier(
    DistributedFft fft, BinnedModes binned, SubBands subBands, List<ComplexRows> spareSlices) {
  public static Fourier of(Footprint footprint, KBins bins, Team team, boolean mayUseVectors) {
    return of(footprint, SubBands.whole(bins), team, mayUseVectors);
  }

  public static Fourier of(Footprint footprint, SubBands bins, Team team, boolean mayUseVectors) {
    DistributedFft fft = new DistributedFft(footprint, team, mayUseVectors);
    return new Fourier(
        fft,
        new BinnedModes(fft.layout(), bins, team.workers()),
        bins,
        Stream.generate(fft.layout()::newSlice).limit(team.workers().count()).toList());
  }

  /** The half-transformed field, and a bin's number for every fourth voxel. */
  public static double bytes(long voxels) {
    return (Modes.BYTES + Short.BYTES / 4.0) * (double) voxels;
  }

  public int bins() {
    return subBands.bins().count();
  }

  public ModeLayout layout() {
    return fft.layout();
  }

  public Footprint footprint() {
    return fft.footprint();
  }

  public Team team() {
    return fft.team();
  }

  /** Room for {@code sets} sums for each sub-band, to be filled slice by slice. */
  public PlaneSums newBinSums(int sets) {
    return new PlaneSums(layout().box().n2(), sets * subBands.count());
  }

  public void writeModes(Consumer<ModeSlice> task) {
    fft.writeModes(onSlices(task));
  }

  public void editModes(Consumer<ModeSlice> task) {
    fft.editModes(onSlices(task));
  }

  public void readModes(Consumer<ModeSlice> task) {
    fft.readModes(onSlices(task));
  }

  /** Shows the field that has these modes, plane by plane. */
  public void readVoxels(Consumer<ModeSlice> modes, PlaneVisitor reader) {
    writeModes(modes);
    fft.readVoxels(reader);
  }

  /**
   * Starts the forward transform of white noise, once a task has changed its observed voxels.
   *
   * @param scratch from {@link Footprint#newFloats}. The task finds the noise in the first array
   */
  public void writeNoise(
      double rms, RandomKey key, float[][][] scratch, ChannelFft.ObservedTask task) {
    fft.visitVoxels(
        false,
        (worker, x, voxels) -> {
          voxels.fill(Normals.quick(key.with(x)), (float) rms);
          voxels.gather(footprint().runs(x), scratch[worker][0]);
          task.run(worker, x, scratch[worker]);
          voxels.scatter(footprint().runs(x), scratch[worker][0]);
        },
        true);
  }

  void forEachSlice(Workers.Task task) {
    layout().slices().forEach(team().workers(), task);
  }

  private DistributedFft.SliceTask onSlices(Consumer<ModeSlice> task) {
    return (worker, slice, rows) -> task.accept(new ModeSlice(this, worker, slice, rows));
  }
}
