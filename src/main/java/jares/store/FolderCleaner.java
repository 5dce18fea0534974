package jares.store;

import jares.base.ExitCleanup;
import jares.base.InputException;
import jares.config.Config;
import jares.io.Draft;
import jares.io.OutputException;
import jares.io.text.InputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds and removes a chain's files. It touches no other, as the folder may be the user's own. */
public record FolderCleaner(RunFiles files) {
  private static final Pattern SAMPLE = Pattern.compile("mcmc_(0|[1-9]\\d{0,17})\\.h5");

  /** A file that shows that the folder holds samples, of this program or another. */
  public Optional<Path> signOfChain() {
    return Stream.concat(Stream.of(files.restart(), files.table()), samplesFrom(0).stream())
        .filter(Files::exists)
        .findFirst();
  }

  /** Refuses a run that would overwrite or remove one of its own inputs. */
  public void requireInputsApart(Config config) {
    requireInputsApart(config, chainFiles(config));
  }

  /** The same for any command's outputs. */
  public static void requireInputsApart(Config config, List<Path> outputs) {
    config
        .settings()
        .inputFiles()
        .forEach(
            (key, input) -> {
              if (outputs.stream().anyMatch(output -> isSame(output, input))) {
                throw new InputException(
                    key + " is " + input + ", which this run would replace; give another --out");
              }
            });
  }

  /** Removes the chain. The restart file goes last: until then the folder can be resumed. */
  public void removeChain(Config next) {
    chainFiles(next).forEach(FolderCleaner::remove);
  }

  /** Removes, as far as it can, the chain that is here now and the start of the next one. */
  public ExitCleanup.Unfinished remover(Config next) {
    List<Path> chain = chainFiles(next);
    return () -> chain.forEach(file -> file.toFile().delete());
  }

  /** The highest number of a sample file, or -1. */
  public long lastSample() {
    return sampleNumbers().findFirst().orElse(-1L);
  }

  public void removeSamplesFrom(long first) {
    samplesFrom(first).forEach(FolderCleaner::remove);
  }

  /** Removes what a killed run was in the middle of writing. */
  public void removeDrafts() {
    List<Path> named = new ArrayList<>(fixedNames());
    named.addAll(List.of(files.mock(), files.restart()));
    for (String name : names()) {
      Draft.targetOf(name)
          .filter(
              target ->
                  SAMPLE.matcher(target).matches()
                      || named.stream().anyMatch(file -> file.endsWith(target)))
          .ifPresent(target -> remove(files.folder().resolve(name)));
    }
    remove(files.nextCheckpoint());
  }

  public static void remove(Path file) {
    OutputException.guard(file, () -> Files.deleteIfExists(file));
  }

  /** All that a new chain would remove or write, the restart file last. Some may be absent. */
  public List<Path> chainFiles(Config next) {
    boolean withMock = next.system().testMode() || holdsMockChain();
    List<Path> all = new ArrayList<>(fixedNames());
    all.addAll(samplesFrom(0));
    all.addAll(withMock ? List.of(files.mock(), files.restart()) : List.of(files.restart()));
    return all;
  }

  /** All that a chain may replace or remove when it goes on from a checkpoint at this length. */
  public List<Path> changingFiles(long saved) {
    return Stream.concat(fixedNames().stream(), samplesFrom(saved).stream())
        .filter(file -> !file.equals(files.columnNames()) && !file.equals(files.columnRanges()))
        .toList();
  }

  private boolean holdsMockChain() {
    try {
      return RunFolder.open(files.folder()).config().system().testMode();
    } catch (InputException noChainOfOurs) {
      return false;
    }
  }

  private List<Path> fixedNames() {
    return List.of(
        files.nextCheckpoint(),
        files.checkpoint(),
        files.previousCheckpoint(),
        files.moments(),
        files.table(),
        files.damagedTable(),
        files.columnNames(),
        files.columnRanges());
  }

  private List<Path> samplesFrom(long first) {
    return sampleNumbers().filter(number -> number >= first).map(files::sample).toList();
  }

  /** The last first, so that removing them never leaves a gap. */
  private Stream<Long> sampleNumbers() {
    return names().stream()
        .map(SAMPLE::matcher)
        .filter(match -> match.matches())
        .map(match -> Long.parseLong(match.group(1)))
        .sorted(Comparator.reverseOrder());
  }

  private List<String> names() {
    try (Stream<Path> entries = Files.list(files.folder())) {
      return entries.map(entry -> entry.getFileName().toString()).toList();
    } catch (IOException e) {
      throw InputFiles.failure(files.folder(), e);
    }
  }

  private static boolean isSame(Path output, Path input) {
    return Files.exists(output) && InputFiles.guard(input, () -> Files.isSameFile(output, input));
  }
}
