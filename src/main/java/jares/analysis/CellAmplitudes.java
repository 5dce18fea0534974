package jares.analysis;

import jares.io.hdf5.Hdf5Reader;
import jares.model.cells.Partition;
import jares.store.RestartFile;
import jares.store.StoredMoments;
import java.util.Arrays;
import java.util.Optional;

/**
 * The amplitudes of one catalogue's patches or shells, over all chains of a posterior.
 *
 * @param cells the numbers of those that are observed
 */
public record CellAmplitudes(
    Partition partition, int[] cells, long samples, double[] mean, double[] variance) {
  /** Empty if no chain has saved its moments yet. */
  public static Optional<CellAmplitudes> of(PooledPosterior posterior, Partition partition) {
    int[] cells;
    try (Hdf5Reader restart = Hdf5Reader.open(posterior.folder().files().restart())) {
      cells =
          Arrays.stream(restart.doubles(RestartFile.cellNumbers(partition)))
              .mapToInt(cell -> (int) cell)
              .toArray();
    }
    return posterior.pooled().stream()
        .flatMap(run -> run.folder().openMoments().stream())
        .map(moments -> read(partition, cells, moments))
        .reduce(CellAmplitudes::absorb);
  }

  public double[] sd() {
    return Arrays.stream(variance).map(Math::sqrt).toArray();
  }

  private static CellAmplitudes read(Partition partition, int[] cells, StoredMoments moments) {
    try (moments) {
      return new CellAmplitudes(
          partition,
          cells,
          moments.samples(),
          moments.mean(partition, cells.length),
          moments.variance(partition, cells.length));
    }
  }

  private CellAmplitudes absorb(CellAmplitudes other) {
    FieldSlices.pool(
        mean,
        variance,
        other.mean,
        other.variance,
        (double) other.samples / (double) (samples + other.samples));
    return new CellAmplitudes(partition, cells, samples + other.samples, mean, variance);
  }
}
