package jares.base;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** Threads that cannot keep the program alive, and the waiting for their work. */
public final class Background {
  private Background() {}

  public static ThreadFactory threads(String name) {
    return body -> thread(Thread.currentThread().getThreadGroup(), name, body);
  }

  public static Thread start(String name, Runnable body) {
    return start(Thread.currentThread().getThreadGroup(), name, body);
  }

  public static Thread start(ThreadGroup group, String name, Runnable body) {
    Thread thread = thread(group, name, body);
    thread.start();
    return thread;
  }

  /** Waits for some work, and throws what that threw. */
  public static void await(CompletableFuture<?> work) {
    try {
      work.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Waits two seconds at most: a file system or a peer that hangs must not hold up the exit. */
  public static void joinBriefly(List<Thread> threads) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(2);
    try {
      for (Thread thread : threads) {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Thread thread(ThreadGroup group, String name, Runnable body) {
    Thread thread = new Thread(group, body, name);
    thread.setDaemon(true);
    return thread;
  }
}
