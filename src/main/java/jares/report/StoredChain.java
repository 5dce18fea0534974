package jares.report;

import jares.chain.ChainTable;
import jares.chain.Column;
import jares.chain.RunFolder;
import jares.config.Config;
import jares.diagnostics.Mixing;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalInt;

/**
 * One chain as it stood when it was read.
 *
 * @param firstKept the first sample after the burn-in
 */
record StoredChain(String name, RunFolder folder, ChainTable table, int firstKept) {
  static StoredChain read(Path path, String name, OptionalInt burnIn) {
    RunFolder folder = RunFolder.open(path);
    int firstKept = burnIn.orElse(RunFolder.firstKept(folder.config()));
    return new StoredChain(
        name, folder, folder.readTable(), Math.max(firstKept, folder.config().mcmc().warmUp()));
  }

  Config config() {
    return folder.config();
  }

  int kept() {
    return Math.max(0, table.samples() - firstKept);
  }

  boolean canBeSummarised() {
    return kept() >= Mixing.FEWEST_SAMPLES;
  }

  double[] draws(Column column) {
    return table.values(column, firstKept);
  }

  /** Whether both are one chain, as a folder and its copy are. R-hat would be fooled by them. */
  boolean repeats(StoredChain other) {
    double[] mine = table.minusLogLikelihood(0);
    double[] theirs = other.table.minusLogLikelihood(0);
    int last = Math.min(mine.length, theirs.length);
    return last > 0 && Arrays.equals(mine, 0, last, theirs, 0, last);
  }
}
