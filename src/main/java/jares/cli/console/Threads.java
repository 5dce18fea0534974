package jares.cli.console;

import jares.base.Background;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import picocli.CommandLine.Option;

/** The {@code --threads} option of a command that has no ranks. */
public final class Threads {
  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Count.class,
      description = "The most threads to use (default: one a core).")
  private int count = Runtime.getRuntime().availableProcessors();

  public void run(Runnable work) {
    run(count, work);
  }

  /** A parallel stream keeps to the pool in which it was started. */
  public static void run(int count, Runnable work) {
    ForkJoinPool pool = new ForkJoinPool(count);
    try {
      Background.await(CompletableFuture.runAsync(work, pool));
    } finally {
      pool.shutdown();
    }
  }
}
