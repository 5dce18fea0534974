package jares.survey.randoms;

import jares.config.catalogue.CutRange;
import jares.parallel.Communicator;
import jares.sky.SkyCube;
import jares.survey.noise.WeightTally;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The randoms' weights by direction and by distance. Threads may add to it at once. */
final class SkySums {
  private final SkyCube cube;

  /** Empty for a face that has no randoms. */
  private final double[][] faces = new double[SkyCube.FACES][0];

  private final WeightTally tally = new WeightTally();

  /** Minus the least distance, the greatest, and the largest weight. */
  private final double[] extremes = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 0};

  private final Optional<RandomsSpots> spots;

  SkySums(SkyCube cube, boolean withSpots) {
    this.cube = cube;
    spots = withSpots ? Optional.of(new RandomsSpots(cube)) : Optional.empty();
  }

  /**
   * {@code scratch} is the thread's own. Each loop is so short that many of its waits for the
   * memory overlap.
   */
  void add(RandomsStream batch, int[] scratch) {
    spots.ifPresent(own -> own.add(batch, scratch));
    int used = 0;
    for (int i = 0; i < batch.size; i++) {
      int pixel = cube.pixel(batch.x[i], batch.y[i], batch.z[i]);
      scratch[i] = pixel;
      used |= 1 << cube.face(pixel);
    }
    synchronized (faces) {
      for (int face = 0; face < faces.length; face++) {
        if ((used >> face & 1) == 1) {
          inUse(face);
        }
      }
      addToFaces(faces, 2 * cube.level(), scratch, batch.weight, batch.size);
    }
    for (int i = 0; i < batch.size; i++) {
      scratch[i] = cube.within(WeightTally.SKY, scratch[i]);
    }

    synchronized (tally) {
      tally.add(scratch, batch.distance, batch.half, batch.weight, batch.square, batch.size);
      for (int i = 0; i < batch.size; i++) {
        double distance = batch.distance[i];
        if (distance > extremes[1] || -distance > extremes[0] || batch.weight[i] > extremes[2]) {
          extremes[2] = Math.max(extremes[2], batch.weight[i]);
          extremes[0] = Math.max(extremes[0], -distance);
          extremes[1] = Math.max(extremes[1], distance);
        }
      }
    }
  }

  private static void addToFaces(
      double[][] faces, int bits, int[] pixel, double[] weight, int size) {
    for (int i = 0; i < size; i++) {
      faces[pixel[i] >> bits][pixel[i] & ((1 << bits) - 1)] += weight[i];
    }
  }

  /** Gives every rank the sums of all. Collective. */
  void share(Communicator ranks) {
    usedOnAnyRank(faces, ranks).forEach(face -> ranks.sum(inUse(face)));

    tally.share(ranks);
    ranks.max(extremes);
    spots.ifPresent(own -> own.share(ranks));
  }

  /** The numbers of the faces that are not empty on every rank. Collective. */
  static IntStream usedOnAnyRank(double[][] faces, Communicator ranks) {
    long[] used = Stream.of(faces).mapToLong(face -> face.length).toArray();
    ranks.sum(used);
    return IntStream.range(0, faces.length).filter(face -> used[face] > 0);
  }

  SkyCube cube() {
    return cube;
  }

  double[] face(int face) {
    return faces[face];
  }

  WeightTally tally() {
    return tally;
  }

  RandomsSpots spots() {
    return spots.orElseThrow();
  }

  double largestWeight() {
    return extremes[2];
  }

  /** From the nearest random to the farthest. */
  CutRange distances() {
    return new CutRange(-extremes[0], extremes[1]);
  }

  private double[] inUse(int face) {
    if (faces[face].length == 0) {
      faces[face] = new double[cube.onAFace()];
    }
    return faces[face];
  }
}
