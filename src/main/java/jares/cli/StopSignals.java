package jares.cli;

import jares.cli.console.ConsoleLog;
import jares.parallel.job.EarlyEnd;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Answers SIGUSR1, SIGTERM and Ctrl-C. During the set-up and the fit they end the job at once, as
 * there is nothing to save. In between they are a request to checkpoint and stop.
 */
final class StopSignals {
  private static final int INTERRUPTED = 130;

  /** How long the ranks get to end together, before this one goes alone. */
  private static final Duration PATIENCE = Duration.ofMillis(3500);

  private static final AtomicBoolean RECEIVED = new AtomicBoolean();
  private static final AtomicBoolean LISTENING = new AtomicBoolean();

  /** Empty while there is something to save. */
  private static volatile String idleStage = "the set-up, before any new sample";

  private StopSignals() {}

  /** The handlers stay for the life of the process. */
  static void listen() {
    if (!LISTENING.getAndSet(true)) {
      List.of("USR1", "TERM", "INT").forEach(name -> handle(name, signal -> answer(name)));
    }
  }

  static boolean received() {
    return RECEIVED.get();
  }

  static void endSetUp() {
    idleStage = "";
  }

  /** Returns false if a signal has come already. */
  static boolean beginFit() {
    idleStage = "the fit and the report, with the chains complete";
    return !received();
  }

  private static void answer(String name) {
    boolean typed = name.equals("INT");
    // Read first: once the signal is noted, the ranks may act on it.
    String stage = idleStage;
    if (RECEIVED.getAndSet(true)) {
      if (typed) {
        Runtime.getRuntime().halt(INTERRUPTED);
      }
    } else if (!stage.isEmpty()) {
      abandon(stage, typed ? "Ctrl-C" : "SIG" + name);
    } else if (typed) {
      System.err.println("\nStopping after this sample; Ctrl-C again stops at once.");
    }
  }

  private static void abandon(String stage, String cause) {
    String word =
        "stopped by " + cause + " during " + stage + "; the same command takes it up again";
    if (EarlyEnd.request(word)) {
      try {
        Thread.sleep(PATIENCE.toMillis());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    ConsoleLog.error(word);
    Main.exit(EarlyEnd.STATUS);
  }

  /**
   * Java has only sun.misc.Signal for this, and naming it draws a warning that nothing silences.
   */
  private static void handle(String name, Consumer<Object> action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle accept =
          MethodHandles.publicLookup()
              .findVirtual(
                  Consumer.class, "accept", MethodType.methodType(void.class, Object.class))
              .bindTo(action);
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance(name),
              MethodHandleProxies.asInterfaceInstance(handler, accept));
    } catch (ReflectiveOperationException e) {
      System.err.println(
          "warning: SIG" + name + " cannot be caught here, so it writes no checkpoint");
    }
  }
}
