package jares.grid;

import jares.parallel.Communicator;
import jares.parallel.Workers;

/** The planes {@code start} to {@code end - 1} that one rank holds. It may hold none. */
public record Slab(int start, int end) {
  public static Slab of(int planes, int rank, int ranks) {
    return new Slab((int) ((long) planes * rank / ranks), (int) (planes * (rank + 1L) / ranks));
  }

  public static Slab of(int planes, Communicator communicator) {
    return of(planes, communicator.rank(), communicator.size());
  }

  /** Runs a task for each of its planes, on all threads. */
  public void forEach(Workers workers, Workers.Task task) {
    workers.forEach(start, end, task);
  }

  public int planes() {
    return end - start;
  }

  public boolean holds(int plane) {
    return plane >= start && plane < end;
  }
}
