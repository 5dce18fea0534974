package jares.config;

import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CellSettings;
import jares.config.catalogue.Coverage;
import jares.config.catalogue.Cuts;
import jares.config.catalogue.ForegroundSettings;
import jares.config.catalogue.HaloCuts;
import jares.config.catalogue.RadialKeys;
import jares.config.catalogue.RandomFiles;
import jares.config.catalogue.SourceKeys;
import jares.config.catalogue.WeightKeys;
import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Every section with its keys, in the order of the manual. */
final class Schema {
  /** Numbered sections go by {@code catalog_C} and {@code foreground_F}. */
  static final Map<String, List<Key<?>>> SECTIONS = sections();

  private Schema() {}

  /** The name under which a section is listed, whatever its case and number. */
  static String kindOf(String section) {
    return section
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^catalog_\\d+$", "catalog_C")
        .replaceFirst("^foreground_\\d+$", "foreground_F");
  }

  private static Map<String, List<Key<?>>> sections() {
    Map<String, List<Key<?>>> sections = new LinkedHashMap<>();
    sections.put(
        "system",
        join(
            BoxKeys.KEYS,
            SystemSettings.KEYS,
            ConfigReader.SYSTEM_KEYS,
            Blocked.KEYS,
            McmcSettings.SYSTEM_KEYS));
    sections.put("run", join(ConfigReader.RUN_KEYS));
    sections.put("model", join(ModelSettings.KEYS, TracerSettings.MODEL_KEYS));
    sections.put("mcmc", join(McmcSettings.KEYS));
    sections.put("cosmology", join(CosmologyKeys.KEYS));
    sections.put(
        "catalog_C",
        join(
            SourceKeys.KEYS,
            RandomFiles.KEYS,
            WeightKeys.KEYS,
            CatalogueSettings.KEYS,
            TracerSettings.CATALOGUE_KEYS,
            CellSettings.KEYS,
            Coverage.KEYS,
            RadialKeys.KEYS,
            Cuts.KEYS,
            HaloCuts.KEYS));
    sections.put("foreground_F", join(ForegroundSettings.KEYS));
    return Collections.unmodifiableMap(sections);
  }

  private static List<Key<?>> join(Keys... groups) {
    return Arrays.stream(groups).flatMap(group -> group.all().stream()).toList();
  }
}
