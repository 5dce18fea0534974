package jares.model.parameter;

import jares.survey.TemplateRange;
import java.util.List;

/**
 * What starts and bounds take from the input files.
 *
 * @param fiducialPower P(k) of each bin
 * @param meanCounts each catalogue's summed counts over its summed window
 * @param ranges by catalogue, then by the entry of its template list
 */
public record SurveyFacts(
    double[] fiducialPower, double[] meanCounts, List<List<TemplateRange>> ranges) {}
