package jares.survey.randoms;

import jares.parallel.Communicator;
import jares.sky.Direction;
import jares.sky.SkyCube;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * The direction of one random in each small pixel of the sky that has any. Maps are read there, and
 * so never outside the survey, at a cost that does not grow with the number of randoms. The one
 * that is kept has the largest scrambled position, which favours no part of the pixel, and does not
 * depend on the order in which they come. Threads may add to it at once.
 */
final class RandomsSpots {
  /** Pixels of 0.22 degrees or less. */
  private static final int COARSEST_LEVEL = 9;

  /** For each of two coordinates, so that a double holds both. */
  private static final int BITS = 26;

  private static final long STEPS = 1L << BITS;
  private static final long CODES = STEPS * STEPS;

  /** Odd, so that multiplying by it can be undone. It is near CODES over the golden ratio. */
  private static final long SCRAMBLE = 0x9E3779B97F4A7L;

  private static final long UNSCRAMBLE =
      BigInteger.valueOf(SCRAMBLE).modInverse(BigInteger.valueOf(CODES)).longValueExact();

  private final SkyCube whole;
  private final SkyCube parts;

  /** One more than the scrambled position, or 0. Empty for a face that has no randoms. */
  private final double[][] faces = new double[SkyCube.FACES][0];

  /** Each of the {@code whole} pixels gets four spots or more. */
  RandomsSpots(SkyCube whole) {
    this.whole = whole;
    parts = new SkyCube(Math.max(COARSEST_LEVEL, whole.level() + 1));
  }

  /** {@code scratch} is the thread's own. */
  void add(RandomsStream batch, int[] scratch) {
    double[] codes = new double[batch.size];
    for (int i = 0; i < batch.size; i++) {
      scratch[i] = parts.pixel(batch.x[i], batch.y[i], batch.z[i]);
      codes[i] = (double) (1 + encode(scratch[i], batch.x[i], batch.y[i], batch.z[i]));
    }
    synchronized (faces) {
      for (int i = 0; i < batch.size; i++) {
        double[] face = inUse(parts.face(scratch[i]));
        int place = parts.inFace(scratch[i]);
        face[place] = Math.max(face[place], codes[i]);
      }
    }
  }

  /** Gives every rank the spots of all. Collective. */
  void share(Communicator ranks) {
    SkySums.usedOnAnyRank(faces, ranks).forEach(face -> ranks.max(inUse(face)));
  }

  /** Those in one of the whole pixels that has randoms. */
  List<Direction> in(int pixel) {
    int steps = parts.level() - whole.level();
    int firstRow = (pixel >> whole.level()) << steps;
    int firstColumn = (pixel & (whole.side() - 1)) << steps;
    List<Direction> spots = new ArrayList<>();
    for (int row = firstRow; row < firstRow + (1 << steps); row++) {
      for (int column = firstColumn; column < firstColumn + (1 << steps); column++) {
        int part = row * parts.side() + column;
        long code = (long) faces[parts.face(part)][parts.inFace(part)];
        if (code > 0) {
          spots.add(decode(part, code - 1));
        }
      }
    }
    return spots;
  }

  private long encode(int part, double x, double y, double z) {
    int face = parts.face(part);
    double scale = 1 / Math.abs(face < 2 ? x : face < 4 ? y : z);
    long along = step((face < 2 ? y : x) * scale, part >> parts.level());
    long across = step((face < 4 ? z : y) * scale, part);
    return ((along * STEPS + across) * SCRAMBLE) & (CODES - 1);
  }

  /** Where a coordinate on a face, from -1 to 1, lies in the pixel that has these lowest bits. */
  private long step(double coordinate, int lowBits) {
    double share = (coordinate + 1) / 2 * parts.side() - (lowBits & (parts.side() - 1));
    return Math.max(0, Math.min(STEPS - 1, (long) (share * STEPS)));
  }

  private Direction decode(int part, long code) {
    long position = (code * UNSCRAMBLE) & (CODES - 1);
    return parts.towards(
        part,
        ((double) (position >> BITS) + 0.5) / STEPS,
        ((double) (position & (STEPS - 1)) + 0.5) / STEPS);
  }

  private double[] inUse(int face) {
    if (faces[face].length == 0) {
      faces[face] = new double[parts.onAFace()];
    }
    return faces[face];
  }
}
