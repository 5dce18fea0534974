package jares.model.tracer;

import jares.base.Vectors;
import jares.model.parameter.ParameterKind;
import jares.model.parameter.Parameters;
import jares.model.parameter.SurveyFacts;
import java.util.stream.IntStream;

/** A tracer's bias in each band, less its pivot. */
public record BiasDepartures(Tracer tracer) implements Departures {
  private static final ParameterKind KIND =
      new ParameterKind("bias departure", "dbias", "\\delta b", "", true);

  /** The scatter about the trend, over the pivot: at k = 0, and its growth with g. */
  private static final double LEAST_SCATTER = 0.007;

  private static final double SCATTER = 0.1;

  @Override
  public ParameterKind kind() {
    return KIND;
  }

  @Override
  public int[] inferred() {
    return IntStream.range(0, length()).filter(tracer.bins()::isInferred).toArray();
  }

  @Override
  public double priorMean(int bin, Parameters values, double fiducialPower) {
    double[] terms =
        tracer.trend().stream().mapToDouble(term -> values.get(term.parameter())).toArray();
    return Vectors.dot(terms, tracer.trendFactors(bin, fiducialPower), terms.length)
        - tracer.pivot();
  }

  @Override
  public double priorSd(int bin) {
    return tracer.pivot() * (LEAST_SCATTER + SCATTER * tracer.smallness(bin));
  }

  @Override
  public double[] configured(SurveyFacts facts) {
    return ofMultiple(tracer.settings().bias());
  }

  /** Those of a catalogue that has one bias on all scales. */
  public double[] ofMultiple(double bias) {
    double[] departures = new double[length()];
    IntStream.of(inferred()).forEach(m -> departures[m] = bias - tracer.pivot());
    return departures;
  }
}
