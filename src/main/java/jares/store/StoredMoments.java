package jares.store;

import jares.grid.Box;
import jares.io.hdf5.CubeReader;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Reader;
import jares.io.hdf5.Hdf5Writer;
import jares.io.hdf5.WritingTeam;
import jares.model.cells.Partition;
import jares.sampler.OutputField;
import jares.sampler.RunningMoments;
import java.nio.file.Path;

/** An open {@code field_moments.h5}. It stays as it was while a running chain replaces the file. */
public record StoredMoments(Hdf5Reader file) implements AutoCloseable {
  private static final String MEAN = "mean";
  private static final String VARIANCE = "variance";
  private static final String SAMPLES = "samples";

  /** Writes the moments of a chain of this length, which is past the burn-in. Collective. */
  public static void write(
      Path target, Box box, RunningMoments moments, long length, WritingTeam writers) {
    long samples = moments.samplesAt(length);
    Hdf5Content content =
        new Hdf5Content().longs(SAMPLES, samples).longs("first_sample", length - samples);
    for (String field : moments.ofFields().keySet()) {
      content.cube(OutputField.momentPath(field, MEAN), box.n0(), box.n1(), box.n2());
      content.cube(OutputField.momentPath(field, VARIANCE), box.n0(), box.n1(), box.n2());
    }
    moments.amplitudeMeans().forEach((name, values) -> content.doubles(name + "/" + MEAN, values));
    moments
        .amplitudeVariances(length)
        .forEach((name, values) -> content.doubles(name + "/" + VARIANCE, values));
    Hdf5Writer.write(
        target,
        content,
        writers,
        file ->
            moments
                .ofFields()
                .forEach(
                    (field, own) -> {
                      own.visitMean(
                          (x, rows) -> file.plane(OutputField.momentPath(field, MEAN), x, rows));
                      own.readVariance(
                          samples,
                          (x, rows) ->
                              file.plane(OutputField.momentPath(field, VARIANCE), x, rows));
                    }));
  }

  /** How many samples went in. */
  public long samples() {
    return file.integer(SAMPLES);
  }

  public CubeReader mean() {
    return file.cube(MEAN);
  }

  /** The mean squared deviation: the divisor is {@link #samples}. */
  public CubeReader variance() {
    return file.cube(VARIANCE);
  }

  /** For each of so many cells. */
  public double[] mean(Partition partition, int cells) {
    return file.doubles(partition.name() + "/" + MEAN, cells);
  }

  public double[] variance(Partition partition, int cells) {
    return file.doubles(partition.name() + "/" + VARIANCE, cells);
  }

  @Override
  public void close() {
    file.close();
  }
}
