package jares.config;

import jares.config.catalogue.CatalogueSettings;
import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.ValueType;
import java.util.ArrayList;
import java.util.List;

/**
 * What the {@code *_blocked} keys of {@code [system]} hold fixed.
 *
 * @param field {@code messenger_signal_blocked}
 * @param biasAndDensity {@code bias_sampler_blocked}, which freezes every nmean and bias
 * @param foregrounds {@code total_foreground_blocked}
 * @param entries {@code negative_foreground_C_E_blocked}, by catalogue and entry
 */
public record Blocked(
    boolean powerA,
    boolean powerB,
    boolean powerC,
    boolean field,
    boolean biasAndDensity,
    boolean foregrounds,
    List<List<Boolean>> entries) {
  static final Keys KEYS = new Keys();
  private static final Key<Boolean> POWER_A =
      flag("power_sampler_a_blocked", "With power_sampler_b_blocked, hold the spectrum fixed.");
  private static final Key<Boolean> POWER_B =
      flag("power_sampler_b_blocked", "With power_sampler_a_blocked, hold the spectrum fixed.");
  private static final Key<Boolean> POWER_C =
      KEYS.control(
          "power_sampler_c_blocked",
          ValueType.BOOLEAN,
          "false",
          "Accepted for the C++ ARES's files; it has no effect.");
  private static final Key<Boolean> FIELD =
      flag("messenger_signal_blocked", "Hold the density field fixed.");
  private static final Key<Boolean> BIAS =
      flag("bias_sampler_blocked", "Hold every mean density and bias fixed.");
  private static final Key<Boolean> FOREGROUNDS =
      flag("total_foreground_blocked", "Hold every foreground coefficient fixed.");
  private static final Key<Boolean> ENTRY =
      flag(
          "negative_foreground_C_E_blocked",
          "Hold fixed the coefficient of entry E (from 0) in the template list of catalogue C.");

  /** Whether the band powers are frozen. */
  public boolean spectrum() {
    return powerA && powerB;
  }

  /** Whether one foreground coefficient is frozen, by its own key or with all the others. */
  public boolean coefficient(int catalogue, int entry) {
    return foregrounds || entries.get(catalogue).get(entry);
  }

  static Blocked read(Section system, List<CatalogueSettings> catalogues) {
    List<List<Boolean>> entries = new ArrayList<>();
    for (CatalogueSettings catalogue : catalogues) {
      List<Boolean> flags = new ArrayList<>();
      for (int e = 0; e < catalogue.templateIds().size(); e++) {
        String name = ENTRY.name().replace("C_E", catalogue.index() + "_" + e);
        flags.add(
            system.get(
                new Key<>(name, ENTRY.type(), ENTRY.fallback(), ENTRY.help(), ENTRY.role())));
      }
      entries.add(List.copyOf(flags));
    }
    return new Blocked(
        system.get(POWER_A),
        system.get(POWER_B),
        system.get(POWER_C),
        system.get(FIELD),
        system.get(BIAS),
        system.get(FOREGROUNDS),
        List.copyOf(entries));
  }

  private static Key<Boolean> flag(String name, String help) {
    return KEYS.flag(name, false, help);
  }
}
