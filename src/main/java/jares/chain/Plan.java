package jares.chain;

import jares.parallel.Communicator;
import java.util.List;

/**
 * What a run will do with its folder, as rank 0 has decided.
 *
 * @param samples the chain's length, if it is {@code FINISHED}
 * @param source the C++ ARES's restart file for {@code IMPORT}, else empty
 */
record Plan(Action action, long samples, String source) {
  enum Action {
    START,
    IMPORT,
    CONTINUE,
    FINISHED
  }

  /** Sends the plan to the other ranks, which call {@link #receive}. */
  Plan send(Communicator ranks) {
    ranks.broadcast(action + " " + samples + " " + source, 0);
    return this;
  }

  static Plan receive(Communicator ranks) {
    List<String> parts = List.of(ranks.broadcast("", 0).split(" ", 3));
    return new Plan(Action.valueOf(parts.get(0)), Long.parseLong(parts.get(1)), parts.get(2));
  }
}
