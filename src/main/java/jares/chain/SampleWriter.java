package jares.chain;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.grid.Box;
import jares.io.AtomicFile.Publisher;
import jares.io.BackgroundPublisher;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Writer;
import jares.io.hdf5.WritingTeam;
import jares.model.DerivedValues;
import jares.model.parameter.Parameters;
import jares.parallel.Team;
import jares.sampler.OutputField;
import jares.sampler.RunningMoments;
import jares.sampler.Sampler;
import jares.store.FolderCleaner;
import jares.store.RunFiles;
import jares.store.SampleDatasets;
import jares.store.SampleLayout;
import jares.store.TableWriter;
import jares.store.checkpoint.CheckpointHeader;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Puts each sample into its file, the table and the moments. After a kill the chain goes back to a
 * checkpoint; the samples that it then draws again are checked against the table and left in place.
 */
final class SampleWriter implements AutoCloseable {
  private final Config config;
  private final DerivedValues derived;
  private final SampleLayout layout;
  private final RunFiles files;

  private final RunningMoments moments;
  private final WritingTeam writers;
  private final Team team;
  private final Log log;
  private final Optional<TableWriter> table;
  private final BackgroundPublisher publisher = new BackgroundPublisher();
  private final boolean mayReplace;
  private final long lastFileFound;
  private long finished;
  private long keptUnchecked;

  /**
   * Collective.
   *
   * @param checkpointed the length of the chain at its checkpoint; empty if it has none
   */
  SampleWriter(
      DerivedValues derived,
      RunFiles files,
      RunningMoments moments,
      Optional<Long> checkpointed,
      WritingTeam writers,
      Log log) {
    this.derived = derived;
    this.config = derived.model().config();
    this.layout = SampleLayout.in(files, derived.model());
    this.files = files;

    this.moments = moments;
    this.writers = writers;
    this.team = writers.team();
    this.log = log;
    this.table =
        team.isRoot()
            ? Optional.of(TableWriter.open(files, derived, checkpointed.orElse(0L)))
            : Optional.empty();
    this.mayReplace = checkpointed.isPresent();
    this.finished = team.numberFromRoot(() -> table.orElseThrow().foundSamples());
    this.lastFileFound = team.numberFromRoot(new FolderCleaner(files)::lastSample);
  }

  /** The number of samples in the folder. */
  long finished() {
    return finished;
  }

  /**
   * Leaves the samples that are in the folder as they are, though others will be drawn on the way
   * past them. Those continue the same checkpoint, and so are as well burnt in.
   */
  void keepUnchecked() {
    keptUnchecked = finished;
  }

  /** Whether a chain of this length has yet to pass such samples. */
  boolean hasUncheckedAfter(long length) {
    return length < keptUnchecked;
  }

  /** Records the step that the sampler has just taken, reading each field once at most. */
  void record(Sampler sampler) {
    long number = sampler.iteration() - 1;
    Parameters parameters = sampler.parameters();
    double minusLogLikelihood = sampler.minusLogLikelihood();
    requireFinite(number, parameters, minusLogLikelihood);
    boolean known = hasUncheckedAfter(number) || isOnDisk(number, parameters, minusLogLikelihood);
    Hdf5Content content = SampleDatasets.add(new Hdf5Content(), layout.arrays(parameters, derived));
    content.doubles(SampleDatasets.MINUS_LOG_LIKELIHOOD, minusLogLikelihood);
    Map<String, double[]> amplitudes = sampler.amplitudes();
    amplitudes.forEach((name, values) -> content.doubles(SampleDatasets.path(name), values));
    moments.add(number, amplitudes);
    Runnable addRow =
        table.isPresent() && number == finished
            ? table.get().appender(parameters, minusLogLikelihood)
            : () -> {};
    Publisher inBackground = draft -> publisher.publish(draft, addRow);
    if (!known && config.mcmc().savesField(number)) {
      writeWithField(number, content, sampler, inBackground);
    } else {
      if (moments.samplesAt(number + 1) > 0) {
        for (OutputField field : sampler.fields()) {
          field.planes().accept((x, rows) -> moments.add(number, field, x, rows));
        }
      }
      if (!known && team.isRoot() && config.mcmc().savesFile(number)) {
        Hdf5Writer.write(files.sample(number), content, inBackground);
      } else {
        publisher.afterwards(addRow);
      }
    }
    finished = Math.max(finished, number + 1);
  }

  /** Waits until all samples so far are on disk. */
  void sync() {
    publisher.flush();
    table.ifPresent(TableWriter::sync);
  }

  @Override
  public void close() {
    try {
      publisher.close();
    } finally {
      table.ifPresent(TableWriter::close);
    }
  }

  private void writeWithField(long number, Hdf5Content content, Sampler sampler, Publisher then) {
    Box box = config.box();
    for (OutputField field : sampler.fields()) {
      content.cube(SampleDatasets.path(field.name()), box.n0(), box.n1(), box.n2());
    }
    Hdf5Writer.write(
        files.sample(number),
        content,
        writers,
        file -> {
          for (OutputField field : sampler.fields()) {
            field
                .planes()
                .accept(
                    (x, rows) -> {
                      file.plane(SampleDatasets.path(field.name()), x, rows);
                      moments.add(number, field, x, rows);
                    });
          }
        },
        then);
  }

  /**
   * Whether the sample has its row and its file already. If it has come out differently from
   * either, the folder's chain is cut here.
   */
  private boolean isOnDisk(long number, Parameters parameters, double minusLogLikelihood) {
    if (number < finished) {
      if (asOnRoot(rows -> rows.repeats((int) number, parameters, minusLogLikelihood))) {
        return asOnRoot(rows -> Files.exists(files.sample(number)));
      }
      cutAt(number);
    } else if (number <= lastFileFound
        && asOnRoot(rows -> rows.fileDiffers(number, parameters, minusLogLikelihood))) {
      cutAt(number);
    }
    return false;
  }

  private void cutAt(long number) {
    String cause = " (the chain was reseeded, or the release has changed)";
    if (!mayReplace) {
      throw new InputException(
          "without a checkpoint, sample "
              + number
              + " cannot be retraced"
              + cause
              + ". The samples are untouched; run a new chain in another folder");
    }
    log.warn(
        "samples "
            + number
            + " to "
            + Math.max(finished - 1, lastFileFound)
            + " came after the checkpoint and cannot be retraced"
            + cause
            + "; they are drawn anew");
    if (team.isRoot()) {
      publisher.flush();
      FolderCleaner.remove(files.moments());
      new FolderCleaner(files).removeSamplesFrom(number);
      if (CheckpointHeader.peek(files.checkpoint())
          .filter(c -> c.iteration() > number)
          .isPresent()) {
        FolderCleaner.remove(files.checkpoint()); // It was passed over, and is of the old samples.
      }
      if (number < finished) {
        table.orElseThrow().truncate((int) number);
      }
    }
    finished = number;
  }

  private void requireFinite(long number, Parameters parameters, double minusLogLikelihood) {
    if (!Double.isFinite(minusLogLikelihood)
        || !parameters.blocks().values().stream()
            .flatMapToDouble(Arrays::stream)
            .allMatch(Double::isFinite)) {
      throw new IllegalStateException("sample " + number + " is not finite, and was not written");
    }
  }

  private boolean asOnRoot(Predicate<TableWriter> question) {
    return team.holdsOnRoot(() -> question.test(table.orElseThrow()));
  }
}
