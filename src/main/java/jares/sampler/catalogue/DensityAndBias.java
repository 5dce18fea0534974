package jares.sampler.catalogue;

import jares.model.forward.Catalogue;
import jares.model.likelihood.CatalogueSums;
import jares.model.likelihood.NoiseModel;
import jares.model.parameter.CatalogueParameters;
import jares.random.RandomKey;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.List;

/** Each catalogue's nmean from its conditional, and then its bias from its own. */
public final class DensityAndBias implements Move {
  @Override
  public String name() {
    return "density and bias";
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    List<CatalogueSums> sums = state.sums();
    NoiseModel noise = state.problem().noise();
    double lowestBias = state.problem().field().lowestBias(state.parameters());
    state.setCatalogues(
        state.drawCatalogues(
            key,
            (random, c) -> {
              Catalogue catalogue = state.problem().catalogues().get(c);
              CatalogueParameters values = state.catalogues().get(c);
              if (catalogue.freeNmean()) {
                values = values.withNmean(noise.drawNmean(random, sums.get(c), values.bias()));
              }
              if (catalogue.freeBias()) {
                values =
                    values.withBias(
                        sums.get(c).drawBias(random, noise, values.nmean(), lowestBias));
              }
              return values;
            }));
  }
}
