package jares.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import jares.base.InputException;
import jares.io.AtomicFile;
import jares.io.OutputException;
import jares.io.hdf5.Hdf5Reader;
import jares.model.Model;
import jares.model.parameter.Parameter;
import jares.model.parameter.Parameters;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Keeps {@code chain.txt}, on rank 0. A row is added after its sample file, and can be rebuilt from
 * it, so the sample files are the record of what is finished.
 */
public final class TableWriter implements AutoCloseable {
  private final RunFiles files;
  private final Model model;
  private final List<Parameter> columns;
  private final ChainTable found;
  private final FileChannel channel;

  private TableWriter(RunFiles files, Model model) throws IOException {
    this.files = files;
    this.model = model;
    this.columns = model.parameters();
    this.found = ChainTable.read(files.table(), columns);
    this.channel = FileChannel.open(files.table(), CREATE, WRITE);
    channel.position(found.bytes(found.samples()));
  }

  /**
   * Opens the table with one row for each finished sample, mending a torn or lost end.
   *
   * @param checkpointed the length of the chain at the checkpoint from which it goes on
   */
  public static TableWriter open(RunFiles files, Model model, long checkpointed) {
    String names =
        model.parameters().stream()
            .map(p -> p.name() + " " + p.latex() + "\n")
            .collect(Collectors.joining());
    if (!Files.exists(files.columnNames())) {
      AtomicFile.writeText(files.columnNames(), names);
    }
    try {
      try (TableWriter torn = new TableWriter(files, model)) {
        torn.mend(checkpointed);
      }
      return new TableWriter(files, model);
    } catch (IOException e) {
      throw new OutputException(files.table(), e);
    }
  }

  /** The number of samples that were finished before this run. */
  public int foundSamples() {
    return found.samples();
  }

  /** Whether a sample that was finished before this run has been drawn again to the last bit. */
  public boolean repeats(int sample, Parameters parameters, double minusLogLikelihood) {
    return Arrays.equals(found.row(sample), row(parameters, minusLogLikelihood));
  }

  /** Keeps only so many of the rows that were found. */
  public void truncate(int samples) {
    try {
      channel.truncate(found.bytes(samples));
    } catch (IOException e) {
      throw new OutputException(files.table(), e);
    }
  }

  /** Adds a row when it is run. The values are copied now. */
  public Runnable appender(Parameters parameters, double minusLogLikelihood) {
    double[] row = row(parameters, minusLogLikelihood);
    return () -> append(row);
  }

  private void append(double[] row) {
    StringBuilder line = new StringBuilder("1");
    Arrays.stream(row).skip(1).forEach(x -> line.append(' ').append(x));
    ByteBuffer bytes = ByteBuffer.wrap(line.append('\n').toString().getBytes(US_ASCII));
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    } catch (IOException e) {
      throw new OutputException(files.table(), e);
    }
  }

  public void sync() {
    try {
      channel.force(false);
    } catch (IOException e) {
      throw new OutputException(files.table(), e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new OutputException(files.table(), e);
    }
  }

  private void mend(long checkpointed) {
    long end = found.samples();
    while (Files.exists(files.sample(end))) {
      end++;
    }
    if (end < checkpointed) {
      throw new InputException(
          files.table()
              + " has no sound line "
              + (end + 1)
              + ", and "
              + files.sample(end)
              + ", which could replace it, is missing. Restore either, or start afresh with --force");
    }
    truncate(found.samples());
    for (long sample = found.samples(); sample < end; sample++) {
      try (Hdf5Reader file = Hdf5Reader.open(files.sample(sample))) {
        Parameters values = SampleDatasets.read(file, model);
        append(row(values, file.number(SampleDatasets.MINUS_LOG_LIKELIHOOD)));
      }
    }
  }

  private double[] row(Parameters parameters, double minusLogLikelihood) {
    double[] row = new double[ChainTable.LEADING + columns.size()];
    row[0] = 1;
    row[1] = minusLogLikelihood;
    for (int i = ChainTable.LEADING; i < row.length; i++) {
      row[i] = parameters.get(columns.get(i - ChainTable.LEADING));
    }
    return row;
  }
}
