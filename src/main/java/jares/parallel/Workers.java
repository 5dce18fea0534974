package jares.parallel;

import jares.base.Background;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** The threads of one rank. The calling thread is worker 0. */
public final class Workers implements AutoCloseable {
  /** One item of a loop. {@code worker} is below {@link #count()}, and picks scratch space. */
  @FunctionalInterface
  public interface Task {
    void run(int worker, int item);
  }

  private record ItemRange(AtomicInteger next, int end) {
    int take() {
      return next.getAndIncrement();
    }
  }

  private final int count;
  private final ExecutorService pool;
  private boolean alone;

  public Workers(int count) {
    this.count = count;
    this.pool =
        Executors.newFixedThreadPool(Math.max(1, count - 1), Background.threads("jares-worker"));
  }

  public int count() {
    return count;
  }

  /** Runs items {@code from} to {@code to - 1} in no fixed order, and rethrows a task's failure. */
  public void forEach(int from, int to, Task task) {
    ItemRange[] runs = new ItemRange[Math.max(1, Math.min(alone ? 1 : count, to - from))];
    long items = (long) to - from;
    Arrays.setAll(
        runs,
        r ->
            new ItemRange(
                new AtomicInteger(from + (int) (items * r / runs.length)),
                from + (int) (items * (r + 1) / runs.length)));
    List<CompletableFuture<Void>> others = new ArrayList<>();
    for (int w = 1; w < runs.length; w++) {
      int worker = w;
      others.add(CompletableFuture.runAsync(() -> drain(worker, runs, task), pool));
    }
    try {
      drain(0, runs, task);
    } finally {
      Background.await(CompletableFuture.allOf(others.toArray(new CompletableFuture<?>[0])));
    }
  }

  /**
   * Runs {@code body} with all its loops on the calling thread, so that their items may
   * communicate.
   */
  public void onCallingThread(Runnable body) {
    alone = true;
    try {
      body.run();
    } finally {
      alone = false;
    }
  }

  @Override
  public void close() {
    pool.shutdown();
  }

  /**
   * A worker takes its own run of items first, and then helps with the others. Neighbouring items
   * share cache lines, so two threads should seldom be at them together.
   */
  private static void drain(int worker, ItemRange[] runs, Task task) {
    try {
      for (int r = 0; r < runs.length; r++) {
        ItemRange run = runs[(worker + r) % runs.length];
        for (int item = run.take(); item < run.end(); item = run.take()) {
          task.run(worker, item);
        }
      }
    } finally {
      // After a failure the other workers take no more items.
      Arrays.stream(runs).forEach(run -> run.next().set(run.end()));
    }
  }
}
