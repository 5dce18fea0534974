package jares.sampler.catalogue;

import jares.base.Vectors;
import jares.model.forward.Catalogue;
import jares.model.forward.Channel;
import jares.model.forward.FieldModel;
import jares.model.parameter.BandGains;
import jares.model.parameter.CatalogueParameters;
import jares.model.parameter.Parameter;
import jares.model.parameter.Parameters;
import jares.random.RandomKey;
import jares.random.Scalars;
import jares.sampler.floor.FloorPosterior;
import jares.sampler.floor.MoveAboveFloor;
import jares.sampler.floor.WhiteFloor;
import jares.sampler.state.Field;
import jares.sampler.state.Needs;
import jares.sampler.state.State;
import java.util.ArrayList;
import java.util.List;

/**
 * Slides along the ridge between the free biases and the amplitude of the field, with the floor
 * integrated out. The field u grows by h = e^y and its band powers by h^2, while the free biases
 * and any free gains shrink by h. A catalogue with a free bias then sees the same signal, so it is
 * mainly the reference catalogue that constrains h.
 *
 * <p>These maps form a group, so the density of y is the posterior times the Jacobian (Liu and
 * Sabatti 2000, Biometrika 87, 353).
 */
public final class BiasPowerRidge implements MoveAboveFloor {
  @Override
  public String name() {
    return "bias-power ridge";
  }

  @Override
  public Needs needs(int channels) {
    return new Needs(0, RidgeLikelihood.ARRAYS, List.of());
  }

  @Override
  public FloorPosterior apply(
      State state, FloorPosterior posterior, RandomKey key, boolean warmingUp) {
    RidgeLikelihood likelihood = new RidgeLikelihood(state, posterior);
    double boxMean = state.field().modes().boxMean();
    double y =
        Scalars.overshootFromZero(
            key.generator(),
            to ->
                likelihood.logarithm(StrictMath.exp(to))
                    + logPrior(state, posterior.floor(), boxMean, to));
    double h = state.drawOne(key, random -> StrictMath.exp(y));
    Field field = state.changeField();
    field.scaleBins(Vectors.filled(state.fourier().bins(), h));
    List<Channel> channels = state.problem().field().channels();
    for (int c = 0; c < channels.size(); c++) {
      if (channels.get(c).followsBias()) {
        field.values().get(c).combine(h, 0, field.values().get(c));
      }
    }
    state.setParameters(shrunk(state, h));
    state.scalePowers(h);
    return likelihood.floorAt(h);
  }

  /** The state's parameters, with the free biases and the free gains divided by h. */
  private static Parameters shrunk(State state, double h) {
    List<CatalogueParameters> catalogues = new ArrayList<>(state.catalogues());
    for (int c = 0; c < catalogues.size(); c++) {
      if (state.problem().catalogues().get(c).freeBias()) {
        catalogues.set(c, catalogues.get(c).withBias(catalogues.get(c).bias() / h));
      }
    }
    Parameters values = state.parameters();
    List<Parameter> gains =
        state.problem().field().freeGains().stream()
            .flatMap(own -> own.parameters().stream())
            .toList();
    return values
        .withCatalogues(catalogues, state.problem().config().model().tracers())
        .with(gains, gain -> values.get(gain) / h);
  }

  /**
   * The priors of all that moves, with the Jacobians. That of the bands' modes cancels against
   * theirs.
   */
  private static double logPrior(State state, WhiteFloor floor, double boxMean, double y) {
    double h = StrictMath.exp(y);
    Parameters moved = shrunk(state, h);
    FieldModel model = state.problem().field();
    if (CatalogueParameters.leastBias(moved.catalogues()) < model.lowestBias(moved)) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum =
        -y * (double) state.problem().catalogues().stream().filter(Catalogue::freeBias).count();
    for (BandGains gains : model.freeGains()) {
      sum += gains.logPrior(moved, model.prior().fiducialPower()) - y * gains.inferred().length;
    }
    double[] variance = state.variance().clone();
    for (int m : model.prior().inferred()) {
      variance[m] *= h * h;
      sum += model.prior().logDensity(m, variance[m]);
    }
    // The box mean grows with the field, but its power is fixed.
    WhiteFloor grown = floor.scaled(h);
    double above = variance[0] - grown.inBands();
    return sum
        + y
        - (h * h * boxMean * boxMean / above + StrictMath.log(above)) / 2
        + grown.logDensity(model.prior().shape().least(variance));
  }
}
