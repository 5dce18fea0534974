package jares.analysis;

import jares.config.Config;
import jares.diagnostics.Mixing;
import jares.model.parameter.Parameter;
import jares.store.ChainTable;
import jares.store.RunFolder;
import java.util.Arrays;
import java.util.OptionalInt;

/**
 * One chain as it stood when it was read.
 *
 * @param firstKept the first sample after the burn-in
 */
public record StoredChain(String name, RunFolder folder, ChainTable table, int firstKept) {
  public static StoredChain read(RunFolder folder, String name, OptionalInt burnIn) {
    int firstKept = burnIn.orElse(folder.config().mcmc().firstKept());
    return new StoredChain(
        name, folder, folder.readTable(), Math.max(firstKept, folder.config().mcmc().warmUp()));
  }

  /** The chain as it was at this length. */
  public StoredChain upTo(int samples) {
    return new StoredChain(name, folder, table.upTo(samples), firstKept);
  }

  Config config() {
    return folder.config();
  }

  public int kept() {
    return Math.max(0, table.samples() - firstKept);
  }

  public boolean canBeSummarised() {
    return kept() >= Mixing.FEWEST_SAMPLES;
  }

  /** The sampler's values after the burn-in. */
  public double[] draws(Parameter parameter) {
    return table.values(parameter, firstKept);
  }

  /** The same for the value to quote. */
  public double[] quoted(Parameter parameter) {
    return table.quoted(parameter, firstKept);
  }

  /** Whether both are one chain, as a folder and its copy are. R-hat would be fooled by them. */
  boolean repeats(StoredChain other) {
    double[] mine = table.minusLogLikelihood(0);
    double[] theirs = other.table.minusLogLikelihood(0);
    int last = Math.min(mine.length, theirs.length);
    return last > 0 && Arrays.equals(mine, 0, last, theirs, 0, last);
  }
}
