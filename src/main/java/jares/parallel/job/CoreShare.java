package jares.parallel.job;

import jares.parallel.Communicator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/**
 * Divides the cores that a job may use between its ranks.
 *
 * @param visible the cores that this process may run on, after affinity and cgroup limits
 */
public record CoreShare(int visible, Map<String, String> environment) {
  public static CoreShare here() {
    return new CoreShare(Runtime.getRuntime().availableProcessors(), System.getenv());
  }

  /** For ranks that are threads of this process. */
  public int inOneProcess(int ranks) {
    return Math.max(1, Math.min(visible, limit("SLURM_CPUS_ON_NODE")) / ranks);
  }

  /** For a process each. SLURM may have bound each to its share already, or may not. */
  public int inOwnProcess(int ranksOnHost) {
    int onHost = limit("SLURM_CPUS_ON_NODE");
    int share = (onHost == Integer.MAX_VALUE ? visible : onHost) / ranksOnHost;
    return Math.max(1, Math.min(Math.min(share, visible), limit("SLURM_CPUS_PER_TASK")));
  }

  /** For ranks that MPI's launcher may have bound to a core, a socket or nothing. Collective. */
  public int bound(Communicator communicator) {
    long[] places = new long[communicator.size()];
    long own = placeOfThisProcess().hashCode();
    places[communicator.rank()] = own;
    communicator.sum(places);
    int sharing = (int) Arrays.stream(places).filter(place -> place == own).count();
    return Math.max(
        1,
        Math.min(
            Math.min(visible, limit("SLURM_CPUS_ON_NODE")) / sharing,
            limit("SLURM_CPUS_PER_TASK")));
  }

  /** The boot's identity tells nodes apart, and the list of cores the bindings on one. */
  private static String placeOfThisProcess() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
          + Files.readAllLines(Path.of("/proc/self/status")).stream()
              .filter(line -> line.startsWith("Cpus_allowed"))
              .toList();
    } catch (IOException notLinux) {
      return "";
    }
  }

  private int limit(String variable) {
    String value = environment.getOrDefault(variable, "");
    return value.matches("[1-9][0-9]{0,5}") ? Integer.parseInt(value) : Integer.MAX_VALUE;
  }
}
