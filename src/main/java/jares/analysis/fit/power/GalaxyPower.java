package jares.analysis.fit.power;

import java.util.List;

/**
 * A {@link Theory}'s multipoles. They are a base plus some <em>terms</em>, each times an amplitude
 * that has a normal prior. Arrays go by term, order and wave number.
 */
public interface GalaxyPower {
  static GalaxyPower of(Theory theory, GalaxySample galaxies) {
    return switch (theory) {
      case ONE_LOOP -> new OneLoopPower(galaxies);
      case LINEAR -> new KaiserPower(galaxies);
      case BAO -> new BaoPower(galaxies);
    };
  }

  /** Those that the base depends on, besides the {@link Extra} ones. */
  List<FitParameter> parameters();

  /**
   * Those of the terms, in their order. If it is empty, all terms are fixed and have priors whose
   * sd is 1.
   */
  List<FitParameter> amplitudes();

  /** The base, and then the terms that depend on the point. */
  double[][][] varying(Template template, Dilation dilation, double[] point, double[] k);

  /** The other terms. */
  double[][][] fixed(Template template, double[] k);
}
