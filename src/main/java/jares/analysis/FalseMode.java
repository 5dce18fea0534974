package jares.analysis;

import jares.base.InputException;
import jares.base.Text;
import jares.model.parameter.Parameter;
import jares.model.parameter.Quadrupoles;
import java.util.Optional;

/**
 * Finds a stored chain that sat beyond the cut in the prior of {@link Quadrupoles}. It looks as
 * steady there as in the true mode, so neither R-hat nor its effective samples would show it.
 */
public final class FalseMode {
  private FalseMode() {}

  /** Whole sentences that name the chain, the band and the mend. */
  static Optional<String> of(PooledPosterior posterior) {
    for (StoredChain chain : posterior.pooled()) {
      for (Parameter gamma : posterior.sampled(Quadrupoles.KIND)) {
        if (GammaRatios.of(chain.folder().model(), gamma, chain::draws).isStuck()) {
          return Optional.of(
              Text.format(
                  "In %s, %s (k = %.3g h/Mpc) sat in a false mode, where b + gamma L2 changes sign, so its multipoles and the mean field are wrong. The release that drew those samples allowed that, and this one does not. Start the chain afresh with --force.",
                  chain.name(), gamma.name(), posterior.k(gamma)));
        }
      }
    }
    return Optional.empty();
  }

  /** For work that such a chain would make wrong, or endless. */
  public static void refuse(PooledPosterior posterior) {
    Optional<String> found = of(posterior);
    if (found.isPresent()) {
      throw new InputException(found.get());
    }
  }
}
