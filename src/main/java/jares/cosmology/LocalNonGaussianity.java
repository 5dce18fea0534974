package jares.cosmology;

import java.util.function.DoubleUnaryOperator;

/** The scale-dependent bias of Dalal et al. (2008, Phys. Rev. D 77, 123514). */
public final class LocalNonGaussianity {
  private static final double COLLAPSE = 1.686;
  private static final double HUBBLE_DISTANCE = Distances.SPEED_OF_LIGHT / 100;

  private LocalNonGaussianity() {}

  /** What the bias gains today for each unit of f_NL (b - 1), against k in h/Mpc. */
  public static DoubleUnaryOperator response(CosmologicalParameters cosmology) {
    DoubleUnaryOperator transfer = SpectrumFormula.bestFor(cosmology).transfer(cosmology);
    double size =
        3
            * COLLAPSE
            * cosmology.omegaM()
            / (HUBBLE_DISTANCE * HUBBLE_DISTANCE * new Growth(cosmology).unnormalised(0));
    return k -> size / (k * k * transfer.applyAsDouble(k * cosmology.h()));
  }
}
