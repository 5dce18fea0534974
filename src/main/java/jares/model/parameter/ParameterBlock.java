package jares.model.parameter;

import java.util.List;

/**
 * A named array of parameters. Files, checkpoints, diagnostics and the report know of a parameter
 * only what its block says.
 */
public interface ParameterBlock {
  /** Names its dataset in sample files and checkpoints, so it must not change. */
  String name();

  /** The length of the array. */
  int length();

  /** The elements that are parameters. The others keep their configured values. */
  List<Parameter> parameters();

  /** The array as the settings give it. It is also the truth of a mock. */
  double[] configured(SurveyFacts facts);

  Bounds bounds(int element, SurveyFacts facts);

  /** A chain starts from the configured or fitted parameters times this. */
  default double startScaling() {
    return 1;
  }

  /** The settings that give the start, as {@code section.key}. */
  List<String> startKeys();
}
