package jares.model.tracer;

import jares.model.parameter.BandGains;
import jares.model.parameter.Bounds;
import jares.model.parameter.Parameter;
import jares.model.parameter.ParameterKind;
import jares.model.parameter.SurveyFacts;
import java.util.List;
import java.util.stream.IntStream;

/** What a {@link Tracer} adds in each band to a factor on the field's modes. */
public sealed interface Departures extends BandGains permits BiasDepartures, GammaDepartures {
  Tracer tracer();

  ParameterKind kind();

  default Parameter inBin(int bin) {
    return new Parameter(kind(), List.of(bin, tracer().catalogue()), name(), bin, false, "");
  }

  @Override
  default String name() {
    return "galaxy_" + kind().name().replace(' ', '_') + "_" + tracer().catalogue();
  }

  @Override
  default boolean hasNarrowPrior() {
    return true;
  }

  @Override
  default int length() {
    return tracer().bins().count();
  }

  @Override
  default List<Parameter> parameters() {
    return IntStream.of(inferred()).mapToObj(this::inBin).toList();
  }

  @Override
  default Bounds bounds(int element, SurveyFacts facts) {
    return Bounds.ANY;
  }

  @Override
  default List<String> startKeys() {
    return List.of();
  }
}
