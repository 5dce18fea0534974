package jares.model;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Vectors;
import jares.config.Config;
import jares.config.TracerSettings;
import jares.grid.FootprintValues;
import jares.model.cells.Cells;
import jares.model.forward.Catalogue;
import jares.model.forward.CataloguePlane;
import jares.model.forward.FieldModel;
import jares.model.forward.ForwardModel;
import jares.model.forward.Observations;
import jares.model.forward.PowerPrior;
import jares.model.likelihood.NoiseModel;
import jares.model.likelihood.OwnNoise;
import jares.model.parameter.CatalogueParameters;
import jares.model.parameter.Parameters;
import jares.parallel.Team;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A posterior, as one rank holds it.
 *
 * @param typical values at which the model roughly fits: the configured ones, or the likelihood's
 * @param start the values that a chain starts from, and that fixed parameters keep
 */
public record Problem(
    Model model,
    ForwardModel forward,
    NoiseModel noise,
    Cells cells,
    OwnNoise ownNoise,
    List<CatalogueParameters> typical,
    Parameters start) {
  /** A starting nmean that is off by more than e to this power is taken from the counts. */
  private static final double FAR_OFF = 1;

  /** Collective. */
  public static Problem of(Model model, ForwardModel forward, Log log) {
    TracerSettings tracers = model.config().model().tracers();
    Parameters configured = model.scaled(model.configured(forward.facts()), true);
    List<CatalogueParameters> guess = new ArrayList<>(configured.atPivots(tracers));
    for (int c = 0; c < guess.size(); c++) {
      double meanCount = forward.facts().meanCounts()[c];
      if (!(meanCount > 0)) {
        throw new InputException(
            "[catalog_"
                + c
                + "] has no galaxies in its observed voxels; jares check says where they are lost");
      }
      boolean farOff = Math.abs(StrictMath.log(guess.get(c).nmean() / meanCount)) > FAR_OFF;
      if (farOff && forward.catalogues().get(c).freeNmean()) {
        guess.set(c, guess.get(c).withNmean(meanCount));
      }
    }
    List<CatalogueParameters> typical = model.likelihood().typical(forward, guess);
    Parameters start = model.scaled(configured.withCatalogues(typical, tracers), false);
    model.requireInBounds(
        start, forward.facts(), block -> "change " + String.join(" or ", block.startKeys()));
    List<CatalogueParameters> first = start.catalogues();
    for (int c = 0; c < first.size(); c++) {
      CatalogueParameters own = first.get(c);
      log.detail(
          "Catalogue %d starts at nmean %.6g, alpha %s",
          c, own.nmean(), Arrays.toString(own.alpha()));
    }
    NoiseModel noise = model.likelihood().noise(forward, typical);
    Cells cells =
        new Cells(model.config(), forward, plane -> noise.shape(plane, plane.data().window()));
    cells.census().forEach(own -> log.detail(own.describe()));
    return new Problem(
        model,
        forward,
        noise,
        cells,
        new OwnNoise(model.config(), forward.observations(), noise, cells),
        typical,
        start);
  }

  public Config config() {
    return model.config();
  }

  public Team team() {
    return observations().team();
  }

  public Observations observations() {
    return forward.observations();
  }

  public List<Catalogue> catalogues() {
    return forward.catalogues();
  }

  public FieldModel field() {
    return forward.field();
  }

  public PowerPrior prior() {
    return field().prior();
  }

  /**
   * Sets a plane's response R M, its V, and its counts less their expectation. The cells'
   * amplitudes are not taken off.
   */
  public void residual(
      CataloguePlane plane,
      CatalogueParameters values,
      List<FootprintValues> field,
      double[] response,
      double[] variance,
      double[] residual) {
    int n = plane.size();
    plane.response(1, values.alpha(), response);
    Vectors.scale(noise.amplitude(values.nmean()), noise.shape(plane, response), variance, n);
    field().contrast(plane, values.bias(), field, residual);
    double[] count = plane.count();
    for (int i = 0; i < n; i++) {
      residual[i] = count[i] - variance[i] * residual[i];
    }
    Vectors.combine(1, residual, -values.nmean(), response, residual, n);
  }

  /** What the likelihood keeps in a run folder. Collective. */
  public Map<String, double[]> stored() {
    return model.likelihood().stored(forward, typical);
  }
}
