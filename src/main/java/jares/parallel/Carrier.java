package jares.parallel;

/** What carries messages between the ranks of a job. */
public enum Carrier {
  /** The ranks are threads of one process. */
  MEMORY,
  /** MPJ Express's sockets. */
  TCP,
  /** The machine's own MPI library. */
  NATIVE
}
