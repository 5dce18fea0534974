package jares.config;

import jares.config.catalogue.CatalogueSettings;
import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.ValueType;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Which catalogues are more than multiples of one field. Both lists are empty under {@code tracers
 * = linear}, and where no bias is free.
 *
 * @param pivots by catalogue, for each <em>tracer</em>: a catalogue whose bias may change with
 *     scale
 * @param withOwnNoise the catalogues that have white noise beyond Poisson's
 */
public record TracerSettings(SortedMap<Integer, Double> pivots, List<Integer> withOwnNoise) {
  /** How the catalogues follow the field. */
  enum Tracers {
    GENERAL,
    LINEAR
  }

  static final Keys MODEL_KEYS = new Keys();
  static final Keys CATALOGUE_KEYS = new Keys();

  private static final Key<Tracers> TRACERS =
      MODEL_KEYS.add(
          "tracers",
          ValueType.choice(Tracers.class),
          "general",
          "With general, a catalogue whose bias is free has a spectrum and a quadrupole of its own, and catalogues have noise beyond Poisson's. With linear, each is a multiple of one field, as in the paper. That is the default under test_mode, for cubes, and wherever general cannot be sampled.");
  private static final Key<Double> PIVOT =
      CATALOGUE_KEYS.add(
          "pivot_bias",
          ValueType.POSITIVE,
          "With tracers = general: the bias from which this catalogue's departs in each band. Without it, that of galaxies or haloes is measured from the scatter of their counts.");
  private static final Key<Boolean> OWN_NOISE =
      CATALOGUE_KEYS.flag(
          "own_noise",
          false,
          "With tracers = general: sample white noise that no other catalogue shares. Without the key, a catalogue has it if it overlaps one with a higher n b^2, since only that tells noise from signal.");

  /** Whether the file itself asks for general tracers. */
  static boolean areAskedFor(Section model) {
    return model.has(TRACERS) && model.get(TRACERS) == Tracers.GENERAL;
  }

  /**
   * @param obstacle what keeps general tracers from being sampled, and its mend; or empty
   */
  static TracerSettings read(
      Section model, List<CatalogueSettings> catalogues, boolean likeThePaper, String obstacle) {
    Tracers chosen =
        model.get(likeThePaper || !obstacle.isEmpty() ? TRACERS.withFallback("linear") : TRACERS);
    CatalogueSettings reference = CatalogueSettings.referenceOf(catalogues);
    SortedMap<Integer, Double> pivots = new TreeMap<>();
    for (CatalogueSettings own : catalogues) {
      if (chosen == Tracers.GENERAL && !own.refBias() && own.index() != reference.index()) {
        pivots.put(own.index(), model.pass().section(own.name()).find(PIVOT).orElse(own.bias()));
      }
    }
    if (!pivots.isEmpty() && !obstacle.isEmpty()) {
      throw model.fault(TRACERS, "this cannot go with " + obstacle);
    }
    return new TracerSettings(
        pivots,
        catalogues.stream()
            .filter(own -> !pivots.isEmpty() && model.pass().section(own.name()).get(OWN_NOISE))
            .map(CatalogueSettings::index)
            .toList());
  }

  public boolean any() {
    return !pivots.isEmpty();
  }

  public boolean includes(int catalogue) {
    return pivots.containsKey(catalogue);
  }

  /** The factor on the field in a catalogue's contrast: a tracer's pivot, or else its bias. */
  public double pivotOr(int catalogue, double bias) {
    return pivots.getOrDefault(catalogue, bias);
  }
}
