package jares.config.catalogue;

import jares.base.InputException;
import jares.base.Text;
import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.ValueType;
import jares.grid.Box;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One {@code [catalog_C]} section. Its values start the chain, and are the truth of a mock.
 *
 * @param refBias whether the bias is held fixed
 * @param biases the {@code bias} list, of which only the first is used and all are saved
 * @param nmean galaxies in a voxel at window 1, from {@code nmean} or {@code density}, if given
 * @param templateIds the foreground sections that apply
 * @param alpha a coefficient for each of them
 */
public record CatalogueSettings(
    int index,
    int number,
    CatalogueSource source,
    boolean refBias,
    List<Double> biases,
    OptionalDouble nmean,
    List<Integer> templateIds,
    List<Double> alpha,
    CellSettings cells) {
  public static final Keys KEYS = new Keys();
  private static final Key<Boolean> REF_BIAS =
      KEYS.flag(
          "refbias",
          false,
          "Hold this catalogue's bias fixed, which sets the amplitude of the spectrum. If no catalogue has it, the one with the most galaxies does.");
  private static final Key<List<Double>> BIAS =
      KEYS.add(
          "bias",
          ValueType.REAL.list().where("a number above 0", list -> list.get(0) > 0),
          "1",
          "Linear bias at the start, and in a mock. Without it, that of galaxies or haloes is measured from the scatter of their counts. Further numbers are saved, not used.");
  private static final Key<Double> NMEAN =
      KEYS.add(
          "nmean",
          ValueType.POSITIVE,
          "Galaxies in a voxel whose window is 1, at the start and in a mock. Without it or density, the count over the window's sum.");
  private static final Key<Double> DENSITY =
      KEYS.add(
          "density",
          ValueType.POSITIVE,
          "As nmean, but in galaxies per (Mpc/h)^3, so that it holds for any grid.");
  private static final Key<List<Integer>> TEMPLATES =
      KEYS.add(
          "fg_map_negative_list",
          ValueType.integer(0).list(),
          "The foreground sections that apply. Each multiplies the window by 1 - alpha F.");
  private static final Key<List<Double>> ALPHA =
      KEYS.add(
          "fg_map_negative_values",
          ValueType.REAL.list(),
          "Their coefficients alpha at the start, and in a mock; zeros when absent.");

  private static final Key<Integer> NUMBER =
      KEYS.control(
          "number",
          ValueType.integer(0),
          "",
          "The number by which a fit names this catalogue, if not the section's. analyse sets it where it gives catalogues a box each.");

  /** The section's name. */
  public String name() {
    return "catalog_" + index;
  }

  /** A message about this catalogue. */
  public String about(String pattern, Object... values) {
    return "[" + name() + "]: " + Text.format(pattern, values);
  }

  public InputException fault(String pattern, Object... values) {
    return new InputException(about(pattern, values));
  }

  public boolean hasRandoms() {
    return source instanceof CatalogueSource.WithRandoms;
  }

  public double bias() {
    return biases.get(0);
  }

  public static CatalogueSettings read(
      Section section, int index, CatalogueSource source, Box box, int foregrounds) {
    List<Integer> ids = section.find(TEMPLATES).orElse(List.of());
    for (int id : ids) {
      if (id >= foregrounds) {
        throw section.fault(
            TEMPLATES,
            "there is no template "
                + id
                + ", as [system] NFOREGROUNDS is "
                + foregrounds
                + " and they count from 0");
      }
      if (Collections.frequency(ids, id) > 1) {
        throw section.fault(
            TEMPLATES,
            "template " + id + " is listed twice, which makes its coefficients degenerate");
      }
    }
    List<Double> alpha = section.find(ALPHA).orElse(Collections.nCopies(ids.size(), 0.0));
    if (alpha.size() != ids.size()) {
      throw section.fault(
          ALPHA,
          "give one value for each of the " + ids.size() + " entries of " + TEMPLATES.name());
    }
    return new CatalogueSettings(
        index,
        section.find(NUMBER).orElse(index),
        source,
        section.get(REF_BIAS),
        section.get(BIAS),
        nmean(section, box),
        ids,
        alpha,
        CellSettings.read(section, source));
  }

  private static OptionalDouble nmean(Section section, Box box) {
    if (section.has(NMEAN) && section.has(DENSITY)) {
      throw section.fault(DENSITY, "nmean is given too; keep one of the two");
    }
    Optional<Double> nmean =
        section.find(NMEAN).or(() -> section.find(DENSITY).map(n -> n * box.voxelVolume()));
    return nmean.map(OptionalDouble::of).orElse(OptionalDouble.empty());
  }

  /** The first catalogue that holds its bias fixed, or else the first. */
  public static CatalogueSettings referenceOf(List<CatalogueSettings> catalogues) {
    return catalogues.stream()
        .filter(CatalogueSettings::refBias)
        .findFirst()
        .orElse(catalogues.get(0));
  }
}
