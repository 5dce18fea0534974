package jares.parallel.link;

import jares.base.Text;
import jares.parallel.job.Outcome;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Trades heartbeats with one peer, and passes on its outcome, or its death or silence. */
public final class Lifeline {
  private final ControlLink link;
  private final int peer;
  private final int timeoutSeconds;
  private final Consumer<Outcome> listener;
  private final AtomicInteger silentSeconds = new AtomicInteger();

  public Lifeline(ControlLink link, int peer, int timeoutSeconds, Consumer<Outcome> listener) {
    this.link = link;
    this.peer = peer;
    this.timeoutSeconds = timeoutSeconds;
    this.listener = listener;
  }

  /** To be called every second. */
  public void beat() {
    send(ControlLink.HEARTBEAT);
    if (silentSeconds.incrementAndGet() > timeoutSeconds) {
      lose(
          Text.format(
              "has been silent for %d s (--rank-timeout): it is frozen, or the network is down",
              timeoutSeconds));
    }
  }

  public void send(Outcome outcome) {
    try {
      link.send(outcome);
    } catch (IOException e) {
      // The reader meets the same fault, after any last word that the peer left.
    }
  }

  /** Returns when the peer has gone. */
  public void listen() {
    try (link) {
      while (true) {
        Outcome outcome = link.readOutcome();
        silentSeconds.set(0);
        if (!outcome.equals(ControlLink.HEARTBEAT)) {
          listener.accept(outcome);
        }
      }
    } catch (IOException e) {
      lose("has died: it was killed, perhaps for want of memory, or its node failed");
    }
  }

  private void lose(String reason) {
    listener.accept(new Outcome(1, "rank " + peer + " at " + link.remoteAddress() + " " + reason));
  }
}
