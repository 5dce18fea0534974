package jares.fft;

import jares.base.Vectors;
import jares.grid.Footprint;
import jares.grid.KBins;
import jares.grid.LineOfSight;
import jares.grid.PlaneSums;
import jares.parallel.Team;
import jares.parallel.Workers;
import jares.random.Normals;
import jares.random.RandomKey;
import java.util.Optional;

/** The transform of a grid, with the operations on k bins that the moves share. */
public record Fourier(
    DistributedFft fft,
    BinnedModes binned,
    Footprint footprint,
    int bins,
    Team team,
    Optional<QuadrupoleFft> ofPairs) {
  public static Fourier of(Footprint footprint, KBins bins, Team team, boolean batched) {
    DistributedFft fft = new DistributedFft(footprint, team, batched);
    BinnedModes binned = new BinnedModes(fft.layout(), bins, team.workers());
    return new Fourier(fft, binned, footprint, bins.count(), team, Optional.empty());
  }

  /** The same, with the memory for a {@link #quadrupole} if it is wanted. */
  public Fourier withQuadrupole(boolean wanted, LineOfSight sight) {
    return wanted
        ? new Fourier(
            fft,
            binned,
            footprint,
            bins,
            team,
            Optional.of(new QuadrupoleFft(fft, footprint, sight, team)))
        : this;
  }

  public QuadrupoleFft quadrupole() {
    return ofPairs.orElseThrow();
  }

  /** The half-transformed field, and a bin's number for every fourth voxel. */
  public static double bytes(long voxels) {
    return (Double.BYTES + Short.BYTES / 4.0) * (double) voxels;
  }

  public ModeLayout layout() {
    return fft.layout();
  }

  /** Runs a task for each slice of this rank, with no transform. */
  public void forEachSlice(Workers.Task task) {
    team.workers().forEach(layout().slices().start(), layout().slices().end(), task);
  }

  /** Room for {@code sets} sums for each bin, to be filled slice by slice. */
  public PlaneSums newBinSums(int sets) {
    return new PlaneSums(layout().box().n2(), sets * bins);
  }

  /** Adds to a slice the modes of real noise with a given rms in each bin. */
  public void addNoise(int worker, int slice, double[] rms, RandomKey key, double[][] rows) {
    ModeNoise.add(layout(), Normals::quick, key, slice, binned.expand(worker, slice, rms), rows);
  }

  /** Starts the inverse transform of stored modes. */
  public void load(double[][][] modes) {
    fft.writeModes(copying(modes));
  }

  /** The task that writes stored modes. */
  public static DistributedFft.RowsTask copying(double[][][] modes) {
    return (worker, slice, rows) -> Vectors.copy(modes[slice], rows);
  }

  /** Finishes an inverse transform, on the footprint alone. */
  public void store(double[][] observed) {
    fft.readObserved(
        (worker, x, values) -> System.arraycopy(values, 0, observed[x], 0, observed[x].length));
  }
}
