package jares.mock;

import jares.survey.voxel.WindowShape;

/**
 * One of a survey's tables: its galaxies, or its randoms.
 *
 * @param nmean in a voxel whose window is 1
 * @param sky the share that is seen towards a vector
 */
record Population(MockSurvey survey, double nmean, WindowShape sky, boolean weighted) {
  static Population galaxies(MockSurvey survey, MockExtras extras) {
    return new Population(survey, survey.nmean(), survey.sky()::at, extras.weights());
  }

  static Population randoms(MockSurvey survey, MockExtras extras) {
    return new Population(
        survey, survey.nmean() * extras.randomsOf(survey.settings()), survey.sky()::clean, false);
  }

  String header() {
    return "ra[deg],dec[deg],z"
        + (survey.magnitudes().isPresent() ? ",mag" : "")
        + (weighted ? ",weight\n" : "\n");
  }
}
