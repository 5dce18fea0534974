package jares.sampler.catalogue;

import jares.base.Vectors;
import jares.grid.Footprint;
import jares.model.forward.Catalogue;
import jares.model.forward.CataloguePlane;
import jares.sampler.state.State;
import jares.survey.SurveySize;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The likelihood along the {@link QuadrupoleRidge}, with the floor integrated out. Each voxel has
 * the precision A and the pull B of its floor at e = 0, from the fixed biases and from the free
 * ones. Along the ridge the fixed B loses (h - 1) A u, and the free A and B shrink by h^2 and h.
 */
final class RidgeLikelihood {
  private static final int FIXED = 0;
  private static final int FREE = 1;

  private final double[][][] precisions;
  private final double[][][] pulls;

  RidgeLikelihood(Footprint footprint) {
    precisions = new double[][][] {footprint.newValues(), footprint.newValues()};
    pulls = new double[][][] {footprint.newValues(), footprint.newValues()};
  }

  static double bytes(SurveySize size) {
    return size.bytesOnFootprint(4);
  }

  /** Takes the state as the start of the ridge, and clears its floor. */
  void start(State state) {
    double[][] observed = state.changeField().observed();
    state
        .fourier()
        .footprint()
        .forEachPlane(
            (worker, x) -> {
              int n = pulls[FIXED][x].length;
              Arrays.fill(observed[x], 2 * n, 3 * n, 0);
              Stream.of(precisions, pulls)
                  .flatMap(Stream::of)
                  .forEach(all -> Arrays.fill(all[x], 0));
            });
    state.problem().observations().forEach((plane, scratch) -> add(state, plane, scratch));
  }

  /** A plane's part of its logarithm, up to a constant. */
  double ofPlane(State state, int x, double h) {
    double floor = state.problem().prior().floor();
    double[] u = state.field().observed()[x];
    double[] fixedA = precisions[FIXED][x];
    double[] fixedB = pulls[FIXED][x];
    double[] freeA = precisions[FREE][x];
    double[] freeB = pulls[FREE][x];
    double[] total = new double[fixedA.length];
    double shrunk = 1 / h;
    double sum = 0;
    for (int i = 0; i < total.length; i++) {
      double change = (h - 1) * u[i];
      double pull = fixedB[i] - change * fixedA[i] + shrunk * freeB[i];
      total[i] = 1 + floor * (fixedA[i] + shrunk * shrunk * freeA[i]);
      sum += change * (2 * fixedB[i] - change * fixedA[i]) + floor * pull * pull / total[i];
    }
    return (sum - Vectors.sumOfLogs(total, total.length)) / 2;
  }

  private void add(State state, CataloguePlane plane, double[][] scratch) {
    Catalogue catalogue = state.problem().catalogues().get(plane.catalogue());
    int group = catalogue.freeBias() ? FREE : FIXED;
    double bias = state.catalogues().get(plane.catalogue()).bias();
    double[] noise = state.residual(plane, scratch[0], scratch[1]);
    state.problem().cells().subtract(plane, state.amplitudes(), noise, scratch[1]);
    plane.weigh(scratch[1]);
    plane.addGrown(catalogue.heat() * bias, scratch[1], pulls[group]);
    Vectors.multiply(noise, plane.data().growth(), scratch[1], plane.size());
    plane.weigh(scratch[1]);
    plane.addGrown(catalogue.heat() * bias * bias, scratch[1], precisions[group]);
  }
}
