package jares.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The names of the files in a run folder. */
public record RunFiles(Path folder) {
  /** Raised only when an older release could misread a folder. */
  public static final int FORMAT_VERSION = 4;

  /** Where one of several chains goes, counted from 1. */
  public static Path chainIn(Path parent, int chain) {
    return parent.resolve("chain_" + chain);
  }

  /** The folders so named that hold a chain, up to the first that does not. */
  public static List<Path> chainsIn(Path parent) {
    return IntStream.iterate(1, chain -> chain + 1)
        .mapToObj(chain -> chainIn(parent, chain))
        .takeWhile(own -> Files.exists(new RunFiles(own).restart()))
        .toList();
  }

  /**
   * The folder of one of an analysis's boxes, counted from 1. It holds chains as the whole would.
   */
  public static Path boxIn(Path parent, int box) {
    return parent.resolve("box_" + box);
  }

  /** Those that are there, from the first on. */
  public static List<Path> boxesIn(Path parent) {
    return IntStream.iterate(1, box -> box + 1)
        .mapToObj(box -> boxIn(parent, box))
        .takeWhile(Files::isDirectory)
        .toList();
  }

  public Path restart() {
    return folder.resolve("restart.h5_0");
  }

  public Path sample(long number) {
    return folder.resolve("mcmc_" + number + ".h5");
  }

  public Path table() {
    return folder.resolve("chain.txt");
  }

  public Path damagedTable() {
    return folder.resolve("chain.txt.damaged");
  }

  public Path columnNames() {
    return folder.resolve("chain.paramnames");
  }

  public Path columnRanges() {
    return folder.resolve("chain.ranges");
  }

  public Path moments() {
    return folder.resolve("field_moments.h5");
  }

  public Path mock() {
    return folder.resolve("mock_data.h5");
  }

  public Path checkpoint() {
    return folder.resolve("checkpoint.h5");
  }

  public Path previousCheckpoint() {
    return folder.resolve("checkpoint_previous.h5");
  }

  public Path nextCheckpoint() {
    return folder.resolve("checkpoint_next.h5");
  }
}
