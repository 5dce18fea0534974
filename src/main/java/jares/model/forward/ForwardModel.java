package jares.model.forward;

import jares.base.Vectors;
import jares.config.Config;
import jares.model.parameter.SurveyFacts;
import jares.survey.GriddedCatalogue;
import jares.survey.Survey;
import jares.survey.TemplateRange;
import java.util.Arrays;
import java.util.List;

/** All that predicts a survey's counts from the parameters and the field, on one rank. */
public record ForwardModel(
    Survey survey,
    Observations observations,
    FieldModel field,
    List<Catalogue> catalogues,
    SurveyFacts facts) {
  /** Collective. */
  public static ForwardModel of(
      Config config, Survey survey, Observations observations, FieldModel field) {
    List<GriddedCatalogue> gridded = survey.catalogues();

    List<List<TemplateRange>> ranges = gridded.stream().map(GriddedCatalogue::ranges).toList();
    double[][] totals =
        observations.sum(
            c -> 3,
            (plane, scratch, sums) -> {
              sums[0] = Vectors.sum(plane.count(), plane.size());
              sums[1] = Vectors.sum(plane.data().window(), plane.size());
              Vectors.divide(plane.count(), plane.noise(), scratch[0], plane.size());
              sums[2] = Vectors.sum(scratch[0], plane.size());
            });
    List<Catalogue> catalogues =
        config.catalogues().stream()
            .map(
                settings ->
                    Catalogue.of(
                        config,
                        settings,
                        gridded.get(settings.index()),
                        totals[settings.index()][2]))
            .toList();
    double[] meanCounts = Arrays.stream(totals).mapToDouble(sums -> sums[0] / sums[1]).toArray();
    SurveyFacts facts = new SurveyFacts(field.prior().fiducialPower(), meanCounts, ranges);
    return new ForwardModel(survey, observations, field, catalogues, facts);
  }
}
