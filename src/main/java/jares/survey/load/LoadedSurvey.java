package jares.survey.load;

import jares.survey.CatalogueSummary;
import jares.survey.Survey;
import jares.survey.SurveySize;
import java.util.List;

/** A survey, with one summary for each of its catalogues. */
public record LoadedSurvey(Survey survey, List<CatalogueSummary> summaries, SurveySize size) {}
