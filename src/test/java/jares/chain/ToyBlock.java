package jares.chain;

import jares.config.Config;
import jares.model.Model;
import jares.model.parameter.Bounds;
import jares.model.parameter.Parameter;
import jares.model.parameter.ParameterBlock;
import jares.model.parameter.ParameterKind;
import jares.model.parameter.Parameters;
import jares.model.parameter.SelfDrawnBlock;
import jares.model.parameter.SurveyFacts;
import jares.random.Scalars;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** Two numbers that the data know nothing of, each an autoregressive series of unit variance. */
final class ToyBlock implements SelfDrawnBlock {
  static final ParameterKind KIND = new ParameterKind("toy", "toy", "\\tau", "s", false);
  private static final double MEMORY = 0.6;

  /** The model of a configuration, with this block too. */
  static Model addedTo(Config config) {
    Model plain = Model.of(config);
    List<ParameterBlock> blocks = new ArrayList<>(plain.blocks());
    blocks.add(new ToyBlock());
    return new Model(config, plain.bins(), plain.likelihood(), plain.channels(), blocks);
  }

  @Override
  public String name() {
    return "toy_values";
  }

  @Override
  public int length() {
    return 2;
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.of(0, 1)
        .map(i -> new Parameter(KIND, List.of(i), name(), i, false, "nothing at all"))
        .toList();
  }

  @Override
  public double[] configured(SurveyFacts facts) {
    return new double[] {0.25, -0.75};
  }

  @Override
  public Bounds bounds(int element, SurveyFacts facts) {
    return new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, x -> true);
  }

  @Override
  public List<String> startKeys() {
    return List.of();
  }

  /** Each draw depends on the last, so a resume that lost the block would show. */
  @Override
  public double[] draw(UniformRandomProvider random, Parameters given) {
    return Arrays.stream(given.get(name()))
        .map(x -> MEMORY * x + Math.sqrt(1 - MEMORY * MEMORY) * Scalars.normal(random))
        .toArray();
  }
}
