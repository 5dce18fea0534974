package jares.io;

import jares.base.Background;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Syncs and renames drafts while their writer carries on. A sync takes milliseconds however small
 * the file, but a disk serves many at once. Files get their names in the order given, and none does
 * after a failure, which a later call throws. One thread makes all calls.
 */
public final class BackgroundPublisher implements AutoCloseable {
  private static final int MOST_PENDING = 16;

  private final ExecutorService pool =
      Executors.newCachedThreadPool(Background.threads("jares-sync"));
  private final Deque<CompletableFuture<?>> pending = new ArrayDeque<>();
  private CompletableFuture<?> last = CompletableFuture.completedFuture(true);

  /** Takes over the draft. {@code then} runs once the file has its name, in order too. */
  public void publish(Draft draft, Runnable then) {
    CompletableFuture<Void> synced =
        CompletableFuture.runAsync(() -> OutputException.guard(draft.target(), draft::sync), pool);
    enqueue(
        last.runAfterBoth(synced, () -> OutputException.guard(draft.target(), draft::rename))
            .thenRun(then)
            .whenComplete((done, failure) -> draft.discard()));
  }

  /** Runs {@code then} once all files so far have their names. */
  public void afterwards(Runnable then) {
    enqueue(last.thenRun(then));
  }

  private void enqueue(CompletableFuture<?> step) {
    last = step;
    pending.add(last);
    while (!pending.isEmpty() && (pending.size() > MOST_PENDING || pending.element().isDone())) {
      await(pending.remove());
    }
  }

  /** Waits until every file has its name. */
  public void flush() {
    pending.clear();
    await(last);
  }

  @Override
  public void close() {
    try {
      flush();
    } finally {
      pool.shutdown();
    }
  }

  private void await(CompletableFuture<?> file) {
    try {
      Background.await(file);
    } catch (RuntimeException | Error e) {
      // All later files fail in the same way. Their drafts must be gone before the caller hears.
      last.handle((done, failure) -> true).join();
      pending.clear();
      last = CompletableFuture.completedFuture(true);
      throw e;
    }
  }
}
