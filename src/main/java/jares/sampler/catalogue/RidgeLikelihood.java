package jares.sampler.catalogue;

import jares.base.Floats;
import jares.base.Vectors;
import jares.grid.FootprintValues;
import jares.grid.PlaneSums;
import jares.model.forward.Catalogue;
import jares.model.forward.CataloguePlane;
import jares.sampler.floor.FloorPosterior;
import jares.sampler.state.State;
import java.util.List;
import java.util.stream.Stream;

/**
 * The likelihood along the {@link BiasPowerRidge}, as a function of h.
 *
 * <p>The residuals of a catalogue with a fixed bias lose (h - 1) times the signal that follows its
 * bias. Those of the other catalogues stay, but their biases fall, and so they see less of the
 * floor. One pass over the former gives all that is needed. All methods are collective.
 */
final class RidgeLikelihood {
  /** Of values on the footprint. */
  static final int ARRAYS = 3;

  private final State state;
  private final FloorPosterior all;

  /** The part of it that the catalogues with fixed biases give. */
  private final FloorPosterior fixed;

  /** What their pull on the floor loses for each unit of h. */
  private final FootprintValues loss;

  /**
   * Over those catalogues, the weighted sums of the signal times the residual, and of its square.
   */
  private final double overlap;

  private final double squares;

  RidgeLikelihood(State state, FloorPosterior all) {
    this.state = state;
    this.all = all;
    List<FootprintValues> arrays = state.workspace().values().subList(0, ARRAYS);
    arrays.forEach(FootprintValues::clear);
    fixed = new FloorPosterior(all.footprint(), all.floor(), arrays.get(0), arrays.get(1));
    loss = arrays.get(2);
    List<Catalogue> catalogues = state.problem().catalogues();
    double[][] sums =
        state.observations().sum(c -> catalogues.get(c).freeBias() ? 0 : 2, this::addFixed);
    overlap = Stream.of(sums).filter(own -> own.length > 0).mapToDouble(own -> own[0]).sum();
    squares = Stream.of(sums).filter(own -> own.length > 0).mapToDouble(own -> own[1]).sum();
  }

  /** Up to a constant. */
  double logarithm(double h) {
    double floor = all.floor().scaled(h).variance();
    double ofFloor =
        PlaneSums.of(
            state.problem().team(),
            all.footprint().box().n0(),
            (worker, x) -> {
              int n = all.footprint().size(x);
              double[][] scratch = state.observations().scratch(worker);
              double[] total = scratch[0];
              double[] pull = scratch[1];
              setPlane(x, h, total, pull);
              for (int i = 0; i < n; i++) {
                total[i] = 1 + floor * total[i];
              }
              Vectors.divide(pull, total, scratch[2], n);
              return floor * Vectors.dot(pull, scratch[2], n) - Vectors.sumOfLogs(total, n);
            });
    return (h - 1) * (overlap - (h - 1) * squares / 2) + ofFloor / 2;
  }

  /** Takes the floor's posterior along the ridge. This object cannot be used afterwards. */
  FloorPosterior floorAt(double h) {
    all.footprint()
        .forEachPlane(
            (worker, x) -> {
              double[][] scratch = state.observations().scratch(worker);
              int n = all.footprint().size(x);
              setPlane(x, h, scratch[0], scratch[1]);
              Floats.narrow(scratch[0], all.weight().plane(x), 0, n);
              Floats.narrow(scratch[1], all.pull().plane(x), 0, n);
            });
    return all.with(all.floor().scaled(h));
  }

  /** In double precision, since an error in h would add up over the voxels. */
  private void setPlane(int x, double h, double[] weight, double[] pull) {
    float[] allWeight = all.weight().plane(x);
    float[] fixedWeight = fixed.weight().plane(x);
    float[] allPull = all.pull().plane(x);
    float[] fixedPull = fixed.pull().plane(x);
    float[] lost = loss.plane(x);
    double shrunk = 1 / h;
    for (int i = 0; i < lost.length; i++) {
      weight[i] = fixedWeight[i] + shrunk * shrunk * (allWeight[i] - fixedWeight[i]);
      pull[i] = fixedPull[i] + shrunk * (allPull[i] - fixedPull[i]) + (1 - h) * lost[i];
    }
  }

  private void addFixed(CataloguePlane plane, double[][] scratch, double[] sums) {
    int n = plane.size();
    double heat = state.problem().catalogues().get(plane.catalogue()).heat();
    double bias = state.catalogues().get(plane.catalogue()).bias();
    double[] variance = scratch[1];
    double[] residual = scratch[2];
    double[] contrast = scratch[3];
    double[] signal = scratch[4];
    state.residual(plane, scratch[0], variance, residual);
    state.problem().cells().subtract(plane, state.amplitudes(), variance, residual);
    state.problem().field().perBias(plane, state.field().values(), contrast);
    Vectors.multiply(variance, contrast, signal, n);
    plane.weigh(contrast);
    sums[0] = heat * bias * Vectors.dot(contrast, residual, n);
    sums[1] = heat * bias * bias * Vectors.dot(contrast, signal, n);
    plane.weigh(signal);
    plane.grow(signal);
    plane.addTo(heat * bias * bias, signal, loss);
    fixed.add(plane, heat, bias, variance, residual);
  }
}
