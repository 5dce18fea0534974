package jares.parallel.job;

import jares.base.Background;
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
import java.util.function.LongSupplier;

/**
 * Decides how a job ends: with the first failure, or when all its parties have finished.
 *
 * <p>Time is counted in ticks of the waiting thread, so a job that is suspended as a whole does not
 * time out when it resumes.
 */
public final class Job {

  private final CompletableFuture<Outcome> verdict = new CompletableFuture<>();
  private final List<Runnable> checks = new CopyOnWriteArrayList<>();
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final AtomicInteger unfinished;

  public Job(int parties) {
    this.unfinished = new AtomicInteger(parties);
  }

  public void startRank(ThreadGroup group, int rank, Runnable body) {
    threads.add(Background.start(group, "jares-rank-" + rank, body));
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
    watchWaits(
        () -> mailbox.awaited() == Mailbox.NOBODY ? 0 : mailbox.waitingSince(),
        seconds,
        () -> alarm.accept(stalled(mailbox.rank(), seconds, "rank " + mailbox.awaited())));
  }

  /** Sounds the alarm once {@code wait} has been the same, and not 0, for so many seconds. */
  public void watchWaits(LongSupplier wait, int seconds, Runnable alarm) {
    everySecond(
        new Runnable() {
          private long last;
          private int ticks;

          @Override
          public void run() {
            long current = wait.getAsLong();
            ticks = current != 0 && current == last ? ticks + 1 : 0;
            last = current;
            if (ticks == seconds) {
              alarm.run();
            }
          }
        });
  }

  public static Outcome stalled(int rank, int seconds, String awaited) {
    return new Outcome(
        1,
        Text.format(
            "rank %d has waited %d s for %s, so the job is taken to hang. If it is only slow, raise --stall-timeout.",
            rank, seconds, awaited));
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
    Background.joinBriefly(threads);
  }
}
