package jares.config.catalogue;

import jares.base.InputException;
import jares.config.syntax.IniSyntax;
import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.ValueType;
import jares.io.table.Arithmetic;
import java.util.Optional;
import java.util.function.Function;

/** The keys of {@code [catalog_C]} that weight its rows. */
public final class WeightKeys {
  public static final Keys KEYS = new Keys();
  private static final Key<SurveyPreset> SURVEY =
      KEYS.add(
          "survey",
          ValueType.choice(SurveyPreset.class),
          "That survey's columns, weight and random_weight, where those keys are absent.");
  private static final Key<String> WEIGHT =
      KEYS.text(
          "weight",
          "Arithmetic on columns, as in WEIGHT_SYSTOT * (WEIGHT_CP + WEIGHT_NOZ - 1), with $4 for the fourth column. 1 says that there is none.");
  private static final Key<String> RANDOM_WEIGHT =
      KEYS.text(
          "random_weight",
          "The same for the randoms. Without it, weight if they have its columns.");

  private WeightKeys() {}

  static Optional<String> presetColumns(Section section) {
    return section.find(SURVEY).map(survey -> SurveyPreset.COLUMNS);
  }

  static Optional<Arithmetic> ofGalaxies(Section section) {
    return read(section, WEIGHT, SurveyPreset::weight);
  }

  static Optional<Arithmetic> ofRandoms(Section section) {
    // DESI weights both alike, so its randoms follow a weight that overrules the galaxies'.
    return read(
        section,
        RANDOM_WEIGHT,
        survey -> survey == SurveyPreset.DESI && section.has(WEIGHT) ? "" : survey.randomWeight());
  }

  static Optional<String> totalOfGalaxies(Section section) {
    return total(section, WEIGHT);
  }

  static Optional<String> totalOfRandoms(Section section) {
    return total(section, RANDOM_WEIGHT);
  }

  static boolean isDesi(Section section) {
    return section.find(SURVEY).equals(Optional.of(SurveyPreset.DESI));
  }

  private static Optional<String> total(Section section, Key<String> key) {
    return section
        .find(SURVEY)
        .filter(survey -> !section.has(key))
        .flatMap(SurveyPreset::totalWeight);
  }

  private static Optional<Arithmetic> read(
      Section section, Key<String> key, Function<SurveyPreset, String> preset) {
    String fallback = section.find(SURVEY).map(preset).orElse("");
    return section.find(key.withFallback(fallback)).map(text -> parse(section, key, text));
  }

  private static Arithmetic parse(Section section, Key<String> key, String text) {
    Arithmetic formula;
    try {
      formula =
          Arithmetic.parse(text.equalsIgnoreCase("none") ? "1" : IniSyntax.withOuterQuotes(text));
    } catch (InputException e) {
      throw section.fault(key, String.valueOf(e.getMessage()));
    }
    if (formula.columns().isEmpty() && formula.of() != 1) {
      throw section.fault(
          key, "this names no column. Write 1 for no weights, or $4 for the fourth column");
    }
    return formula;
  }
}
