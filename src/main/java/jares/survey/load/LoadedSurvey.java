package jares.survey.load;

import jares.survey.CatalogueSummary;
import jares.survey.Survey;
import jares.survey.SurveySize;
import java.util.List;
import java.util.Map;

/**
 * A survey, with one summary for each of its catalogues.
 *
 * @param randomsOnSky by catalogue, for those whose randoms have been read
 */
public record LoadedSurvey(
    Survey survey,
    List<CatalogueSummary> summaries,
    SurveySize size,
    Map<Integer, double[]> randomsOnSky) {}
