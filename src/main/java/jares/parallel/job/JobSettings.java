package jares.parallel.job;

import java.util.Optional;

/**
 * What the user asked of a job.
 *
 * @param ranks how many ranks, or 0 to leave that to whatever started the program
 * @param threads for each rank, or 0 for its share of the cores
 * @param rankTimeout seconds that a rank may take to appear, or stay out of contact
 * @param stallTimeout seconds that a rank may wait for one message from a peer that is alive
 * @param transport empty to go by what started the program
 */
public record JobSettings(
    int ranks, int threads, int rankTimeout, int stallTimeout, Optional<Transport> transport) {
  /** The library that carries messages between processes. */
  public enum Transport {
    MPJ,
    NATIVE
  }

  /** MPJ's socket device reads the addresses of all ranks from one string of at most 64 KiB. */
  public static final int MAX_RANKS = 1024;
}
