package jares.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Runs a job of several ranks as threads of the test, without MPJ Express. */
public final class ThreadRanks {
  private ThreadRanks() {}

  /** Returns each rank's result, in rank order, or throws the first failure. */
  public static <T> List<T> run(int ranks, int threads, Function<Team, T> body) {
    ExecutorService pool = Executors.newFixedThreadPool(ranks);
    ExecutorCompletionService<T> finished = new ExecutorCompletionService<>(pool);
    try {
      List<Future<T>> jobs = new ArrayList<>();
      for (Communicator communicator : QueueCommunicator.group(ranks)) {
        jobs.add(
            finished.submit(
                () -> {
                  try (Workers workers = new Workers(threads)) {
                    return body.apply(new Team(communicator, workers));
                  }
                }));
      }
      for (int i = 0; i < ranks; i++) {
        finished.take().get();
      }
      List<T> results = new ArrayList<>();
      for (Future<T> job : jobs) {
        results.add(job.get());
      }
      return results;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) e.getCause();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    } finally {
      end(pool);
    }
  }

  /** A rank that has not yet failed may still hold its folder's lock. */
  private static void end(ExecutorService pool) {
    pool.shutdownNow();
    try {
      pool.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
