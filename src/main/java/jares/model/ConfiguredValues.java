package jares.model;

import jares.base.InputException;
import jares.base.Text;
import jares.base.Vectors;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.grid.PlaneSums;
import jares.parallel.Team;
import jares.survey.GriddedCatalogue;
import jares.survey.ObservedPlane;
import jares.survey.Survey;
import jares.survey.TemplateRange;
import java.util.ArrayList;
import java.util.List;

/**
 * A catalogue's priors and parameters as the configuration gives them, checked against its data.
 */
public final class ConfiguredValues {
  private ConfiguredValues() {}

  /** The priors of catalogue {@code c}. Collective. */
  public static Catalogue catalogue(Config config, Survey survey, int c, Team team) {
    GriddedCatalogue gridded = survey.catalogues().get(c);
    List<Catalogue.TemplateUse> entries = new ArrayList<>();
    for (int e = 0; e < gridded.templateIds().size(); e++) {
      boolean free = !config.blocked().coefficient(c, e);
      entries.add(
          new Catalogue.TemplateUse(
              gridded.templateIds().get(e), TemplateRange.of(gridded.planes(), e, team), free));
    }
    boolean free = !config.blocked().biasAndDensity();
    return new Catalogue(
        config.system().heat(),
        gridded.noiseScale(),
        free,
        free && !config.catalogues().get(c).refBias(),
        List.copyOf(entries));
  }

  /** Its parameters; without nmean, the count over the window's sum stands in. Collective. */
  public static CatalogueParameters parameters(Config config, Survey survey, int c, Team team) {
    CatalogueSettings settings = config.catalogues().get(c);
    double nmean = settings.nmean().orElseGet(() -> meanCount(survey, c, team));
    if (!(nmean > 0)) {
      throw new InputException(
          "["
              + settings.name()
              + "] has no galaxies to take a mean density from; set nmean or density");
    }
    return new CatalogueParameters(
        nmean, settings.bias(), settings.alpha().stream().mapToDouble(a -> a).toArray());
  }

  /** Refuses coefficients that the prior does not allow. */
  public static void check(int c, Catalogue catalogue, CatalogueParameters values) {
    for (int e = 0; e < values.alpha().length; e++) {
      TemplateRange range = catalogue.entries().get(e).range();
      if (!range.admits(values.alpha()[e])) {
        throw new InputException(
            Text.format(
                "[catalog_%d] fg_map_negative_values: with %.6g for template %d, 1 - alpha F is not"
                    + " between 0 and %.0f in every observed voxel; choose a value between %.6g and %.6g",
                c,
                values.alpha()[e],
                catalogue.entries().get(e).templateId(),
                TemplateRange.LARGEST_FACTOR,
                range.lowestAlpha(0),
                range.highestAlpha(0)));
      }
    }
  }

  /** The summed counts over the summed window. Collective. */
  static double meanCount(Survey survey, int c, Team team) {
    double[] totals =
        PlaneSums.over(
            team,
            survey.box().n0(),
            2,
            (worker, x, sums) -> {
              ObservedPlane plane = survey.plane(c, x);
              sums[0] = Vectors.sum(plane.count(), plane.size());
              sums[1] = Vectors.sum(plane.window(), plane.size());
            });
    return totals[0] / totals[1];
  }
}
