package jares.store.folder;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.store.FolderCleaner;
import jares.store.RunFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A folder of several chains, held together with the folder of each. */
public final class ChainFolders implements AutoCloseable {
  private static final String CHAIN = "chain_[1-9]\\d{0,8}";

  private final Path parent;
  private final int count;

  /** The last chain first. */
  private final List<RunFiles> chains;

  private final Deque<OutputFolder> held = new ArrayDeque<>();

  private ChainFolders(Path parent, int count) {
    this.parent = parent;
    this.count = count;
    IntStream found =
        OutputFolder.namesIn(parent).stream()
            .filter(name -> name.matches(CHAIN) && Files.isDirectory(parent.resolve(name)))
            .mapToInt(name -> Integer.parseInt(name.replaceFirst("\\D+", "")));
    this.chains =
        IntStream.concat(IntStream.rangeClosed(1, count), found)
            .boxed()
            .distinct()
            .sorted((first, second) -> second - first)
            .map(chain -> new RunFiles(RunFiles.chainIn(parent, chain)))
            .toList();
  }

  /** Holds the folders of chains 1 to {@code count}, and those of any further chains. */
  public static ChainFolders hold(Path parent, int count, Log log) {
    ChainFolders folders = new ChainFolders(parent, count);
    try {
      folders.held.push(OutputFolder.hold(parent, Outputs.NONE, log));
      if (Files.exists(new RunFiles(parent).restart())) {
        throw new InputException(
            parent
                + " holds a single chain, which would hide these from a report. Continue it with `jares run` and no --chains, or give another --out");
      }
      folders.chains.forEach(
          chain -> folders.held.push(new ChainOwnership(chain).hold(Log.SILENT)));
      return folders;
    } catch (RuntimeException e) {
      folders.close();
      throw e;
    }
  }

  /** Refuses a single chain that would join those of a command that is running. */
  public static void requireOutsideHeldSet(Path folder) {
    Path whole = folder.toAbsolutePath().normalize();
    if (String.valueOf(whole.getFileName()).matches(CHAIN)) {
      FolderLock.requireFree(whole.resolveSibling(""));
    }
  }

  /** Refuses, for all chains at once, to remove or replace a file of the user's or an input. */
  public void requireOwn(Config config, boolean replacing) {
    new GetDistLinks(parent).requireOwn(count);
    for (RunFiles chain : replacing ? chains : running().toList()) {
      new ChainOwnership(chain).requireOwn(config, replacing);
    }
  }

  /** All go at once, so that no stop can leave an old chain beside a new one. */
  public void removeChains(Config next) {
    new GetDistLinks(parent).remove();
    chains.forEach(chain -> new FolderCleaner(chain).removeChain(next));
  }

  /** Lets GetDist load the chains together. */
  public void link(Log log) {
    new GetDistLinks(parent).write(count, log);
  }

  @Override
  public void close() {
    while (!held.isEmpty()) {
      held.pop().close();
    }
  }

  private Stream<RunFiles> running() {
    return chains.stream().skip(chains.size() - count);
  }
}
