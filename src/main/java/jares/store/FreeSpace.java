package jares.store;

import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import java.nio.file.Files;
import java.nio.file.Path;

/** Compares what a run will write with the room for it. Quotas cannot be seen from here. */
public final class FreeSpace {
  private FreeSpace() {}

  /** Only a warning, since room may be made in time. The folder need not exist yet. */
  public static void warnIfShort(Config config, long found, long goal, Path folder, Log log) {
    double bytes = bytesOf(config, goal) - bytesOf(config, found);
    Path existing = folder.toAbsolutePath().normalize();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    long free = existing.toFile().getUsableSpace();
    boolean sizeIsKnown = existing.toFile().getTotalSpace() > 0;
    if (sizeIsKnown && bytes > (double) free) {
      log.warn(
          "the run will write about %s, but only %s are free in %s. Raise [mcmc] field_every, draw fewer samples, or give --out on a larger disk",
          Text.bytes(bytes), Text.bytes((double) free), existing);
    }
  }

  private static double bytesOf(Config config, long samples) {
    return samples == 0
        ? 0
        : DiskNeed.of(config, (int) Math.min(samples, Integer.MAX_VALUE)).bytes();
  }
}
