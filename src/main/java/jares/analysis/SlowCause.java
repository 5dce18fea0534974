package jares.analysis;

import jares.base.Text;
import jares.config.McmcSettings;
import jares.config.ModelSettings;
import jares.model.parameter.Bias;
import jares.model.parameter.Parameter;
import jares.model.tracer.TracerTerm;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.SpearmansCorrelation;

/** Why a chain that has not converged is slow, as far as its samples and settings tell. */
public final class SlowCause {
  /** A chain that is quicker than this is merely short. */
  private static final double SLOW_TIME = 20;

  /** Resolved bands are correlated with their neighbours by about -0.1. */
  private static final double UNRESOLVED = -0.2;

  /** Of a hundred pairs in a short chain, some are far below that by chance. */
  private static final double SIGNIFICANT = 3;

  private static final double DEGENERATE = 0.8;

  private SlowCause() {}

  /** A sentence or two that name the setting to change. */
  public static Optional<String> of(PooledPosterior posterior, Verdict.Weakest weakest) {
    Parameter slowest = weakest.slowest();
    double time = posterior.kept() / posterior.estimate(slowest).mixing().fewestSamples();
    if (posterior.config().mcmc().sampler() == McmcSettings.SamplerName.GIBBS) {
      return Optional.of(
          "The likely cause is the gibbs sampler: [mcmc] sampler = fast has the same posterior, and is hundreds of times quicker.");
    }
    if (time < SLOW_TIME) {
      return Optional.empty();
    }
    return Optional.of(
        "The likely cause: "
            + drift(posterior)
                .orElseGet(
                    () ->
                        slowest.kind().banded()
                            ? ofBand(posterior, slowest)
                            : ofCatalogue(posterior, slowest))
            + ".");
  }

  /**
   * The likelihood sums over all voxels, so it is the first to show a chain that has not arrived.
   */
  private static Optional<String> drift(PooledPosterior posterior) {
    for (StoredChain chain : posterior.pooled()) {
      double[] fit = chain.table().minusLogLikelihood(chain.firstKept());
      Estimate late = Estimate.of(Arrays.copyOfRange(fit, fit.length / 2, fit.length));
      if (Math.abs(fit[0] - late.mean()) > 5 * late.sd()) {
        return Optional.of(
            Text.format(
                "%s was still on its way in at sample %d. Give the report a larger --burn-in, and a new chain a larger [mcmc] burn_in",
                chain.name(), chain.firstKept()));
      }
    }
    return Optional.empty();
  }

  private static String ofBand(PooledPosterior posterior, Parameter band) {
    if (posterior.config().model().priorModes() < ModelSettings.USUAL_PRIOR_MODES) {
      return "with so weak a prior, a band that the data hardly measure wanders over decades. Raise [model] power_prior_modes, or remove it";
    }
    List<Parameter> bands = posterior.sampled(band.kind());
    double neighbours =
        IntStream.range(1, bands.size())
            .mapToDouble(m -> clearCorrelation(posterior, bands.get(m - 1), bands.get(m)))
            .min()
            .orElse(0);
    return neighbours < UNRESOLVED
        ? Text.format(
            "the bins are narrower than the survey resolves, so neighbours trade power (a correlation of %.2f). Widen them with [system] bin_width or k_edges, or remove NUM_MODES and those to have them chosen",
            neighbours)
        : "few of this band's modes are observed. Fit the box to the survey, with [system] voxel_size and no N or L, or join the band to its neighbour with k_edges";
  }

  private static String ofCatalogue(PooledPosterior posterior, Parameter slowest) {
    if (slowest.kind().equals(TracerTerm.OWN_NOISE)) {
      return Text.format(
          "this catalogue overlaps the others too little for its noise to be told from its signal. Give [catalog_%d] own_noise = false",
          slowest.index());
    }
    if (slowest.kind().equals(Bias.KIND)) {
      return "this catalogue, or the reference, has too few galaxies to measure the ratio of their biases. Give refbias = true to the largest catalogue, and to a very small one too, which holds its bias";
    }
    return posterior.sampled().stream()
        .filter(
            other ->
                !other.kind().banded()
                    && !other.equals(slowest)
                    && other.index() == slowest.index())
        .filter(other -> Math.abs(correlation(posterior, slowest, other)) > DEGENERATE)
        .findFirst()
        .map(
            other ->
                Text.format(
                    "%s trades against %s, since a template hardly varies over that catalogue, or is like another. Take it from [catalog_%d] fg_map_negative_list",
                    slowest.name(), other.name(), slowest.index()))
        .orElse(
            Text.format(
                "%s trades against the longest waves of the field, which a small or dense catalogue holds tightly. Join small catalogues of one tracer, or use larger voxels ([system] voxel_size)",
                slowest.name()));
  }

  /** The correlation, or 0 if the chain is too short to show one (by Fisher's z). */
  private static double clearCorrelation(PooledPosterior posterior, Parameter a, Parameter b) {
    double r = correlation(posterior, a, b);
    double samples =
        Math.max(
            posterior.estimate(a).mixing().effectiveSamples(),
            posterior.estimate(b).mixing().effectiveSamples());
    return Math.abs(Math.log((1 + r) / (1 - r))) / 2 * Math.sqrt(samples) > SIGNIFICANT ? r : 0;
  }

  /** Of the ranks, since a band's tail is heavy. */
  private static double correlation(PooledPosterior posterior, Parameter a, Parameter b) {
    return new SpearmansCorrelation().correlation(posterior.draws(a), posterior.draws(b));
  }
}
