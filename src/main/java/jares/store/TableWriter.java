package jares.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import jares.base.InputException;
import jares.config.McmcSettings.SampleFiles;
import jares.io.OutputException;
import jares.io.hdf5.Hdf5Reader;
import jares.model.DerivedValues;
import jares.model.Model;
import jares.model.parameter.Parameters;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Keeps {@code chain.txt}, on rank 0. A row is added after its sample's file, if it has one, and
 * can be rebuilt from it. A lost row that has no file must be drawn again.
 */
public final class TableWriter implements AutoCloseable {
  private final RunFiles files;
  private final Model model;
  private final DerivedValues derived;
  private final ChainTable found;
  private final FileChannel channel;

  private TableWriter(RunFiles files, DerivedValues derived) throws IOException {
    this.files = files;
    this.model = derived.model();
    this.derived = derived;
    this.found = ChainTable.read(files, model);
    this.channel = FileChannel.open(files.table(), CREATE, WRITE);
    channel.position(found.bytes(found.samples()));
  }

  /**
   * Opens the table with one row for each finished sample, mending a torn or lost end.
   *
   * @param checkpointed the length of the chain at the checkpoint from which it goes on
   */
  public static TableWriter open(RunFiles files, DerivedValues derived, long checkpointed) {
    try {
      try (TableWriter torn = new TableWriter(files, derived)) {
        torn.mend(checkpointed);
      }
      return new TableWriter(files, derived);
    } catch (IOException e) {
      throw new OutputException(files.table(), e);
    }
  }

  /** How many rows {@link #open} would have. */
  public static long recoverableRows(RunFiles files, Model model) {
    return endOfFiles(files, ChainTable.read(files, model).samples());
  }

  /** The number of samples that were finished before this run. */
  public int foundSamples() {
    return found.samples();
  }

  /** Whether a sample that was finished before this run has been drawn again to the last bit. */
  public boolean repeats(int sample, Parameters parameters, double minusLogLikelihood) {
    return Arrays.equals(found.row(sample), row(parameters, minusLogLikelihood));
  }

  /** Whether a sample has a readable file that holds other values than these. */
  public boolean fileDiffers(long sample, Parameters parameters, double minusLogLikelihood) {
    try {
      return !Arrays.equals(rowInFile(sample), row(parameters, minusLogLikelihood));
    } catch (InputException missingOrDamaged) {
      return false;
    }
  }

  /** Drops the rows that were found, from this sample on. */
  public void truncate(int samples) {
    OutputException.guard(files.table(), () -> channel.truncate(found.bytes(samples)));
  }

  /** Adds a row when it is run. The values are copied now. */
  public Runnable appender(Parameters parameters, double minusLogLikelihood) {
    double[] row = row(parameters, minusLogLikelihood);
    return () -> append(row);
  }

  private void append(double[] row) {
    StringBuilder line = new StringBuilder("1");
    Arrays.stream(row).skip(1).forEach(x -> line.append(' ').append(x));
    byte[] bytes = line.append('\n').toString().getBytes(US_ASCII);
    OutputException.guard(files.table(), () -> Channels.newOutputStream(channel).write(bytes));
  }

  public void sync() {
    OutputException.guard(files.table(), () -> channel.force(false));
  }

  @Override
  public void close() {
    OutputException.guard(files.table(), channel::close);
  }

  private static long endOfFiles(RunFiles files, long first) {
    long end = first;
    while (Files.exists(files.sample(end))) {
      end++;
    }
    return end;
  }

  private void mend(long checkpointed) throws IOException {
    long end = endOfFiles(files, found.samples());
    if (end < checkpointed) {
      throw new InputException(
          files.table()
              + " has no sound line "
              + (end + 1)
              + ", and "
              + files.sample(end)
              + ", which could replace it, is missing. Restore either, have the lost samples drawn again with [mcmc] sample_files = fields, or start afresh with --force");
    }
    if (found.isDamaged() && model.config().mcmc().sampleFiles() == SampleFiles.FIELDS) {
      // The lines after the damage are the only record of their samples, until they are retraced.
      Files.copy(files.table(), files.damagedTable(), REPLACE_EXISTING);
    }
    truncate(found.samples());
    for (long sample = found.samples(); sample < end; sample++) {
      append(rowInFile(sample));
    }
  }

  private double[] rowInFile(long sample) {
    try (Hdf5Reader file = Hdf5Reader.open(files.sample(sample))) {
      return row(
          SampleDatasets.read(file, model), file.number(SampleDatasets.MINUS_LOG_LIKELIHOOD));
    }
  }

  private double[] row(Parameters parameters, double minusLogLikelihood) {
    return DoubleStream.concat(
            DoubleStream.of(1, minusLogLikelihood),
            found.columns().stream().mapToDouble(column -> column.in(parameters, derived)))
        .toArray();
  }
}
