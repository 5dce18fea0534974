package jares.store;

import jares.model.DerivedValues;
import jares.model.Model;
import jares.model.parameter.Bias;
import jares.model.parameter.DerivedBlock;
import jares.model.parameter.Parameter;
import jares.model.parameter.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Where a run folder has each number of a sample. Under a parameter's own name stands the value to
 * quote. Where the sampler's variable differs from that, it has a name with {@code raw} in it.
 *
 * @param columns those of {@code chain.txt}, after the weight and -ln likelihood
 */
public record SampleLayout(List<Column> columns) {
  /**
   * One number.
   *
   * @param quoted whether it is the value to quote for {@code parameter}, or the sampler's own
   * @param derived whether it only repeats what other columns say, as GetDist wants to know
   */
  record Column(String name, String latex, Parameter parameter, boolean quoted, boolean derived) {
    static Column sampled(Parameter parameter) {
      return new Column(parameter.name(), parameter.latex(), parameter, false, false);
    }

    double in(Parameters sample, DerivedValues values) {
      return quoted ? values.quoted(parameter, sample) : sample.get(parameter);
    }
  }

  /** That of a new run. */
  static SampleLayout of(Model model, List<DerivedBlock> blocks) {
    List<Column> inPlace = new ArrayList<>();
    List<Column> rescaled = new ArrayList<>();
    List<Column> raw = new ArrayList<>();
    for (Parameter own : model.parameters()) {
      Optional<Parameter> derived =
          blocks.stream().flatMap(block -> block.inPlaceOf(own).stream()).findFirst();
      inPlace.add(new Column(own.name(), own.latex(), own, derived.isPresent(), false));
      if (derived.isPresent()) {
        rescaled.add(new Column(derived.get().name(), derived.get().latex(), own, true, true));
        raw.add(
            new Column(
                "raw_" + own.name(), "{" + own.latex() + "}^\\mathrm{raw}", own, false, true));
      }
    }
    return new SampleLayout(Stream.of(inPlace, rescaled, raw).flatMap(List::stream).toList());
  }

  /** That of the run in a folder. */
  public static SampleLayout in(RunFiles files, Model model) {
    try (StoredRestart restart = StoredRestart.open(files)) {
      return restart.layout(model);
    }
  }

  /** The dataset of a block's sampled values, where its own has those to quote. */
  static String rawName(String block) {
    return block.replaceFirst("^galaxy_", "galaxy_raw_");
  }

  /** The arrays of a sample's file, by name. */
  public Map<String, double[]> arrays(Parameters sample, DerivedValues values) {
    Map<String, double[]> arrays = new TreeMap<>(values.multipolesOf(sample));
    arrays.putAll(sample.blocks());
    for (Column column : columns) {
      if (column.quoted() && !column.derived()) {
        String block = column.parameter().block();
        double[] quoted = sample.get(block).clone();
        quoted[column.parameter().element()] = column.in(sample, values);
        arrays.put(block, quoted);
        arrays.put(rawName(block), sample.get(block));
      }
    }
    if (values.model().likelihood().rescalesBiases()) {
      values.model().parameters().stream()
          .filter(own -> own.kind().equals(Bias.KIND))
          .forEach(
              bias ->
                  arrays.put(
                      "galaxy_rescaled_bias_" + bias.index(),
                      new double[] {values.quoted(bias, sample)}));
    }
    return arrays;
  }
}
