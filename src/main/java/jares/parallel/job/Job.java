package jares.parallel.job;

import jares.base.Text;
import jares.parallel.mpj.Mailbox;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * Decides how a job ends: with the first failure, or when all its parties have finished.
 *
 * <p>Time is counted in ticks of the waiting thread, so a job that is suspended as a whole does not
 * time out when it resumes.
 */
public final class Job {
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final CompletableFuture<Outcome> verdict = new CompletableFuture<>();
  private final List<Runnable> checks = new CopyOnWriteArrayList<>();
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final AtomicInteger unfinished;

  public Job(int parties) {
    this.unfinished = new AtomicInteger(parties);
  }

  /** Starts a thread that cannot keep the program alive. */
  private static Thread background(ThreadGroup group, String name, Runnable body) {
    Thread thread = new Thread(group, body, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  public static Thread background(String name, Runnable body) {
    return background(Thread.currentThread().getThreadGroup(), name, body);
  }

  public void startRank(ThreadGroup group, int rank, Runnable body) {
    threads.add(background(group, "jares-rank-" + rank, body));
  }

  public void report(Outcome outcome) {
    if (outcome.hasError() || unfinished.decrementAndGet() == 0) {
      end(outcome);
    }
  }

  /** Has no effect on a job that has ended. */
  public void end(Outcome outcome) {
    verdict.complete(outcome);
  }

  public void everySecond(Runnable check) {
    checks.add(check);
  }

  /** Tells {@code alarm} when the mailbox has waited too long for one message. */
  public void watchForStall(Mailbox mailbox, int seconds, Consumer<Outcome> alarm) {
    everySecond(
        new Runnable() {
          private long wait;
          private int ticks;

          @Override
          public void run() {
            int peer = mailbox.awaited();
            long current = mailbox.waitingSince();
            ticks = peer != Mailbox.NOBODY && current == wait ? ticks + 1 : 0;
            wait = current;
            if (ticks == seconds) {
              String pattern =
                  "rank %d has waited %d s for rank %d, so the job is taken to hang. If it is only"
                      + " slow, raise --stall-timeout.";
              alarm.accept(new Outcome(1, Text.format(pattern, mailbox.rank(), seconds, peer)));
            }
          }
        });
  }

  public Outcome await() {
    while (true) {
      try {
        return verdict.get(1, TimeUnit.SECONDS);
      } catch (TimeoutException e) {
        checks.forEach(Runnable::run);
      } catch (InterruptedException | ExecutionException e) {
        return Outcome.of(e);
      }
    }
  }

  public void interruptRanks() {
    threads.forEach(Thread::interrupt);
  }

  /** Gives the ranks of this process a moment to finish their lines and close their files. */
  public void letRanksUnwind() {
    joinBriefly(threads);
  }

  public static void joinBriefly(List<Thread> threads) {
    long deadline = System.nanoTime() + GRACE_NANOS;
    try {
      for (Thread thread : threads) {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
