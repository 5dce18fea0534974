package jares.survey.check;

import jares.sky.Direction;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A fair sample of bounded size from a stream of directions (reservoir sampling). */
final class DirectionSample {
  private static final int SIZE = 20_000;

  private final List<Direction> directions = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(0);
  private long offered;

  void offer(Direction direction) {
    long place = offered < SIZE ? offered : random.nextLong(offered + 1);
    if (offered < SIZE) {
      directions.add(direction);
    } else if (place < SIZE) {
      directions.set((int) place, direction);
    }
    offered++;
  }

  List<Direction> directions() {
    return directions;
  }

  /** The length of the stream. */
  long offered() {
    return offered;
  }
}
