package jares.sampler;

import jares.base.Vectors;
import jares.grid.Box;
import jares.grid.PlaneVisitor;
import jares.grid.Slab;
import jares.parallel.Team;
import jares.parallel.Workers;
import jares.survey.SurveySize;

/** The running mean and variance of one field on this rank's slab, by Welford's recurrence. */
public final class FieldMoments {
  private final Slab slab;
  private final Workers workers;
  private final Box box;
  private final double[][][] mean;
  private final double[][][] squares;

  FieldMoments(Box box, Team team) {
    this.box = box;
    slab = Slab.of(box.n0(), team.communicator());
    workers = team.workers();
    mean = new double[slab.planes()][box.n1()][box.n2()];
    squares = new double[slab.planes()][box.n1()][box.n2()];
  }

  static double bytes(SurveySize size) {
    return size.bytesOnGrid(2);
  }

  /** Lends the planes of the mean, to be read or filled. */
  public void visitMean(PlaneVisitor visitor) {
    visit(mean, visitor);
  }

  /** Lends the planes of the summed squared deviations, to be read or filled. */
  public void visitSquares(PlaneVisitor visitor) {
    visit(squares, visitor);
  }

  /** Shows the planes of the variance, once so many samples have gone in. */
  public void readVariance(long samples, PlaneVisitor reader) {
    double[][][] scratch = new double[workers.count()][box.n1()][box.n2()];
    workers.forEach(
        slab.start(),
        slab.end(),
        (worker, x) -> {
          for (int y = 0; y < box.n1(); y++) {
            Vectors.scale(
                1.0 / (double) samples, squares[x - slab.start()][y], scratch[worker][y], box.n2());
          }
          reader.visit(x, scratch[worker]);
        });
  }

  /** Adds a plane of the sample that makes the count this many. */
  void add(long samples, int plane, double[][] field) {
    for (int y = 0; y < box.n1(); y++) {
      addRow(samples, field[y], mean[plane - slab.start()][y], squares[plane - slab.start()][y]);
    }
  }

  static void addRow(long samples, double[] values, double[] mean, double[] squares) {
    double weight = 1.0 / (double) samples;
    for (int z = 0; z < mean.length; z++) {
      double step = values[z] - mean[z];
      mean[z] += step * weight;
      squares[z] += step * (values[z] - mean[z]);
    }
  }

  private void visit(double[][][] cube, PlaneVisitor visitor) {
    workers.forEach(
        slab.start(), slab.end(), (worker, x) -> visitor.visit(x, cube[x - slab.start()]));
  }
}
