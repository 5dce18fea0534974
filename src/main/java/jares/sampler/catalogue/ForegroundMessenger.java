package jares.sampler.catalogue;

import jares.model.forward.Catalogue;
import jares.model.forward.CataloguePlane;
import jares.model.parameter.CatalogueParameters;
import jares.random.Gig;
import jares.random.RandomKey;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * Algorithm 1 of Jasche and Lavaux (2017), with the sign of its C terms mended: one foreground
 * coefficient at a time, through a messenger that takes the part of the noise which is free of it.
 * With omega = 1 / max F, xi = omega - alpha is then generalised inverse Gaussian.
 */
public final class ForegroundMessenger implements Move {
  private static final int SWEEPS = 10;

  /** Whether the algorithm holds for an entry. It needs the paper's likelihood too. */
  public static boolean serves(Catalogue catalogue, int entry) {
    Catalogue.TemplateUse own = catalogue.entries().get(entry);
    return own.free()
        && own.range().least() >= 0
        && own.range().most() > 0
        && catalogue.heat() == 1;
  }

  @Override
  public String name() {
    return "foreground messenger";
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    List<Catalogue> catalogues = state.problem().catalogues();
    int entries = catalogues.stream().mapToInt(c -> c.entries().size()).max().orElse(0);
    for (int entry = 0; entry < entries; entry++) {
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        sweep(state, entry, key.with(entry).with(sweep));
      }
    }
  }

  private static void sweep(State state, int entry, RandomKey key) {
    List<Catalogue> catalogues = state.problem().catalogues();
    IntPredicate served =
        c -> entry < catalogues.get(c).entries().size() && serves(catalogues.get(c), entry);
    double[][] sums =
        state
            .observations()
            .sum(
                c -> served.test(c) ? 3 : 0,
                (plane, scratch, out) -> addTerms(state, plane, entry, key, scratch, out));
    state.setCatalogues(
        state.drawCatalogues(
            key.with("xi"),
            (random, c) -> {
              CatalogueParameters values = state.catalogues().get(c);
              if (!served.test(c)) {
                return values;
              }
              double xi = new Gig(1 - sums[c][0] / 2, sums[c][1], sums[c][2]).draw(random);
              CatalogueParameters drawn =
                  values.withAlpha(entry, omega(catalogues.get(c), entry) - xi);
              return catalogues.get(c).admits(drawn) ? drawn : values;
            }));
  }

  /** Draws the messenger, never storing it, and sums the GIG's voxel count, w and z. */
  private static void addTerms(
      State state,
      CataloguePlane plane,
      int entry,
      RandomKey key,
      double[][] scratch,
      double[] out) {
    CatalogueParameters values = state.catalogues().get(plane.catalogue());
    double omega = omega(state.problem().catalogues().get(plane.catalogue()), entry);
    double alpha = values.alpha()[entry];
    double xi = omega - alpha;
    double[] response = scratch[0];
    double[] signal = scratch[1];
    plane.response(1, values.withAlpha(entry, 0).alpha(), response);
    state.problem().field().contrast(plane, values.bias(), state.field().values(), signal);
    double[] template = plane.data().templates()[entry];
    double[] count = plane.count();
    NormalizedGaussianSampler normals = key.with(plane.catalogue()).with(plane.x()).normals();
    for (int i = 0; i < count.length; i++) {
      if (template[i] > 0) {
        double rate = values.nmean() * response[i];
        double expected = rate * (1 + signal[i]);
        double b = count[i] - expected;
        double c = expected * template[i];
        double variance = plane.noise(i) * rate;
        double gamma = variance * template[i];
        double spare = Math.abs(variance - omega * gamma);
        double q = spare / (spare + xi * gamma);
        double t = q * (b + alpha * c) + Math.sqrt(q * xi * gamma) * normals.sample();
        double miss = b + omega * c - t;
        out[0]++;
        out[1] += miss * miss / gamma;
        out[2] += c * expected / variance;
      }
    }
  }

  private static double omega(Catalogue catalogue, int entry) {
    return 1 / catalogue.entries().get(entry).range().most();
  }
}
