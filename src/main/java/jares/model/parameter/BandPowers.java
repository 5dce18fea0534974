package jares.model.parameter;

import jares.config.Config;
import jares.grid.KBins;
import java.util.List;
import java.util.stream.IntStream;

/** P(k) of each bin. Bin 0 and the bins without modes are not parameters. */
public record BandPowers(Config config, KBins bins) implements ParameterBlock {
  public static final String NAME = "powerspectrum";
  public static final ParameterKind KIND = new ParameterKind("power", "P", "P", "(Mpc/h)³", true);

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public int length() {
    return bins.count();
  }

  @Override
  public List<Parameter> parameters() {
    return IntStream.range(0, length())
        .filter(bins::isInferred)
        .mapToObj(m -> new Parameter(KIND, List.of(m), NAME, m, config.blocked().spectrum(), ""))
        .toList();
  }

  @Override
  public double[] configured(SurveyFacts facts) {
    return facts.fiducialPower();
  }

  @Override
  public Bounds bounds(int element, SurveyFacts facts) {
    return Bounds.POSITIVE;
  }

  @Override
  public double startScaling() {
    double amplitude = config.blocked().spectrum() ? 1 : config.mcmc().initRandomScaling();
    return amplitude * amplitude;
  }

  @Override
  public List<String> startKeys() {
    return List.of("mcmc.init_random_scaling");
  }
}
