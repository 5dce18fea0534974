package jares.model.parameter;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Quantities that follow from the parameters, sample by sample, and are the ones to quote. */
public interface DerivedBlock {
  /** Names its table in the report. */
  String name();

  List<Parameter> parameters();

  /** The one of them that stands for a sampled parameter, if any does. */
  Optional<Parameter> inPlaceOf(Parameter sampled);

  /** The draws of one of them, given those of the sampled parameters. */
  double[] draws(Parameter derived, Function<Parameter, double[]> sampled);

  /** The draws of what stands for a sampled parameter among some blocks, or else its own. */
  static double[] quoted(
      List<DerivedBlock> blocks, Parameter parameter, Function<Parameter, double[]> sampled) {
    return blocks.stream()
        .flatMap(block -> block.inPlaceOf(parameter).map(own -> block.draws(own, sampled)).stream())
        .findFirst()
        .orElseGet(() -> sampled.apply(parameter));
  }
}
