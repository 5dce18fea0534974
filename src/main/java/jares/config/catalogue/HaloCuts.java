package jares.config.catalogue;

import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.ValueType;
import java.util.List;

/**
 * Which haloes make up a sample. Each range holds its low end and not its high one.
 *
 * @param logMass of log10 of the mass
 */
public record HaloCuts(CutRange logMass, CutRange radius, CutRange spin) {
  private enum Selection {
    NONE,
    MASS,
    RADIUS,
    SPIN,
    MIXED
  }

  private enum Property {
    MASS,
    RADIUS,
    SPIN
  }

  public static final Keys KEYS = new Keys();
  private static final Key<Selection> SELECTION =
      KEYS.add(
          "halo_selection",
          ValueType.choice(Selection.class),
          "With [run] SIMULATION, the property by which haloes are cut.");
  private static final Key<List<Property>> MIXED =
      KEYS.add(
          "list_of_cuts",
          ValueType.choice(Property.class).list(),
          "The cuts of a mixed selection.");
  private static final Key<Double> LOW_MASS =
      end("halo_low_mass_cut", "Keep log10 of the mass from this.");
  private static final Key<Double> HIGH_MASS =
      end("halo_high_mass_cut", "Keep log10 of the mass below this.");
  private static final Key<Double> LOW_SPIN = end("halo_low_spin_cut", "Keep spins from this.");
  private static final Key<Double> HIGH_SPIN = end("halo_high_spin_cut", "Keep spins below this.");
  private static final Key<Double> SMALL = end("small_radius_cut", "Keep radii from this.");
  private static final Key<Double> LARGE = end("large_radius_cut", "Keep radii below this.");
  private static final Key<Double> MIXED_SMALL =
      end("halo_small_radius_cut", "The name of small_radius_cut in a mixed selection.");
  private static final Key<Double> MIXED_LARGE =
      end("halo_large_radius_cut", "The name of large_radius_cut in a mixed selection.");

  static HaloCuts read(Section section) {
    Selection selection = section.get(SELECTION);
    List<Property> cuts =
        switch (selection) {
          case NONE -> List.of();
          case MASS -> List.of(Property.MASS);
          case RADIUS -> List.of(Property.RADIUS);
          case SPIN -> List.of(Property.SPIN);
          case MIXED -> section.get(MIXED);
        };
    boolean mixed = selection == Selection.MIXED;
    return new HaloCuts(
        cuts.contains(Property.MASS)
            ? CutRange.required(section, LOW_MASS, HIGH_MASS)
            : CutRange.ALL,
        cuts.contains(Property.RADIUS)
            ? CutRange.required(section, mixed ? MIXED_SMALL : SMALL, mixed ? MIXED_LARGE : LARGE)
            : CutRange.ALL,
        cuts.contains(Property.SPIN)
            ? CutRange.required(section, LOW_SPIN, HIGH_SPIN)
            : CutRange.ALL);
  }

  private static Key<Double> end(String name, String help) {
    return KEYS.add(name, ValueType.REAL, help);
  }
}
