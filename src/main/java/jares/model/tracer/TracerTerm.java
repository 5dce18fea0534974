package jares.model.tracer;

import jares.config.Config;
import jares.model.parameter.Bounds;
import jares.model.parameter.Parameter;
import jares.model.parameter.ParameterBlock;
import jares.model.parameter.ParameterKind;
import jares.model.parameter.SurveyFacts;
import java.util.List;

/** One number of a catalogue under {@code tracers = general}, which starts at 0. */
public record TracerTerm(ParameterKind kind, int catalogue, String subject)
    implements ParameterBlock {
  /** The change of the bias with scale, on average over the bands. */
  public static final ParameterKind SLOPE =
      new ParameterKind("bias slope", "bias_slope", "c", "", false);

  /** White power that the catalogue has in common with the reference. */
  public static final ParameterKind COMMON_NOISE =
      new ParameterKind("common noise", "common_P", "X", "(Mpc/h)³", false);

  /** White power that no other catalogue has. It is negative where galaxies avoid each other. */
  public static final ParameterKind OWN_NOISE =
      new ParameterKind("own noise", "own_P", "\\epsilon", "(Mpc/h)³", false);

  /** The own noise of each catalogue that has any. */
  public static List<TracerTerm> ownNoise(Config config) {
    return config.model().tracers().withOwnNoise().stream()
        .map(c -> of(OWN_NOISE, config, c))
        .toList();
  }

  static TracerTerm of(ParameterKind kind, Config config, int catalogue) {
    return new TracerTerm(kind, catalogue, config.dataName(config.catalogues().get(catalogue)));
  }

  public Parameter parameter() {
    return new Parameter(kind, List.of(catalogue), name(), 0, false, subject);
  }

  @Override
  public String name() {
    return "galaxy_" + kind.name().replace(' ', '_') + "_" + catalogue;
  }

  @Override
  public int length() {
    return 1;
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(parameter());
  }

  @Override
  public double[] configured(SurveyFacts facts) {
    return new double[1];
  }

  @Override
  public Bounds bounds(int element, SurveyFacts facts) {
    return Bounds.ANY;
  }

  @Override
  public List<String> startKeys() {
    return List.of();
  }
}
