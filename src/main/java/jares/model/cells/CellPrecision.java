package jares.model.cells;

import jares.grid.FootprintValues;
import jares.model.forward.CataloguePlane;
import jares.model.forward.Observations;
import jares.parallel.Team;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sums the amplitudes' precision over the voxels. It has too many elements to be summed plane by
 * plane, so it is summed in fixed point, which does not depend on the order either. All methods are
 * collective.
 *
 * @param labels and {@code grownWeights} are those of {@link Cells}
 * @param totalWeight the sum of w, which bounds every element
 */
record CellPrecision(
    Observations observations,
    Envelope envelope,
    short[][][][] labels,
    double[][][] grownWeights,
    double totalWeight) {
  /** U' w U + 1. */
  double[] givenField() {
    return sum(new double[labels.length], plane -> new double[plane.size()]);
  }

  /**
   * That less B' v B, where B takes the amplitudes to the sum of b D w U a over the catalogues, and
   * v = floor / (1 + floor W) is the floor's posterior variance.
   */
  double[] aboveFloor(double[] biases, double floor, FootprintValues weight) {
    return sum(
        biases,
        plane -> {
          double[] variance = new double[plane.size()];
          weight.gather(plane.x(), plane.places(), variance);
          for (int i = 0; i < variance.length; i++) {
            variance[i] = floor / (1 + floor * variance[i]);
          }
          return variance;
        });
  }

  private double[] sum(double[] biases, Function<CataloguePlane, double[]> floorVariance) {
    Team team = observations.team();
    long[][] ofWorker = new long[team.workers().count()][envelope.length()];
    double scale = Math.scalb(1.0, 60 - Math.getExponent(totalWeight + 1));
    observations
        .footprint()
        .forEachPlane(
            (worker, x) -> {
              for (int c = 0; c < labels.length; c++) {
                if (labels[c][x].length > 0) {
                  new PlanePass(this, x, biases, scale, ofWorker[worker])
                      .add(c, floorVariance.apply(observations.plane(c, x)));
                }
              }
            });
    long[] sums = ofWorker[0];
    Stream.of(ofWorker).skip(1).forEach(own -> Arrays.setAll(sums, i -> sums[i] + own[i]));
    team.communicator().sum(sums);
    double[] matrix = Arrays.stream(sums).mapToDouble(sum -> (double) sum / scale).toArray();
    IntStream.range(0, envelope.rows()).forEach(row -> matrix[envelope.at(row, row)] += 1);
    return matrix;
  }

  private record PlanePass(CellPrecision all, int x, double[] biases, double scale, long[] sums) {
    /** A catalogue's cells with its own, and with those of the catalogues before it. */
    void add(int c, double[] floorVariance) {
      CataloguePlane plane = all.observations.plane(c, x);
      double[] grown = all.grownWeights[c][x];
      double[] throughFloor = new double[grown.length];
      for (int i = 0; i < grown.length; i++) {
        throughFloor[i] = scale * floorVariance[i] * biases[c] * grown[i];
      }
      double[] growth = plane.data().growth();
      long[] terms = new long[grown.length];
      for (int i = 0; i < terms.length; i++) {
        terms[i] = (long) (grown[i] * (scale / growth[i] - throughFloor[i] * biases[c]));
      }
      short[][] own = all.labels[c][x];
      for (int p = 0; p < own.length; p++) {
        for (int q = 0; q <= p; q++) {
          addPairs(own[p], own[q], terms);
        }
      }
      for (int other = 0; other < c; other++) {
        if (all.labels[other][x].length > 0) {
          addOverlap(plane, throughFloor, all.observations.plane(other, x));
        }
      }
    }

    private void addPairs(short[] rows, short[] columns, long[] terms) {
      for (int i = 0; i < terms.length; i++) {
        sums[all.envelope.at(rows[i], columns[i])] += terms[i];
      }
    }

    private void addOverlap(CataloguePlane plane, double[] throughFloor, CataloguePlane other) {
      int[] mine = plane.places();
      int[] theirs = other.places();
      double[] grown = all.grownWeights[other.catalogue()][x];
      for (int i = 0, j = 0; i < mine.length && j < theirs.length; ) {
        if (mine[i] < theirs[j]) {
          i++;
        } else if (mine[i] > theirs[j]) {
          j++;
        } else {
          long term = (long) (throughFloor[i] * biases[other.catalogue()] * grown[j]);
          for (short[] row : all.labels[plane.catalogue()][x]) {
            for (short[] column : all.labels[other.catalogue()][x]) {
              sums[all.envelope.at(row[i], column[j])] -= term;
            }
          }
          i++;
          j++;
        }
      }
    }
  }
}
