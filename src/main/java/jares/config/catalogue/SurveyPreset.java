package jares.config.catalogue;

import java.util.Optional;

/** The columns and weights of the large-scale structure catalogues that a survey publishes. */
enum SurveyPreset {
  /** Reid et al. (2016, MNRAS 455, 1553). */
  BOSS("WEIGHT_SYSTOT * (WEIGHT_CP + WEIGHT_NOZ - 1)", "1"),
  /** Ross et al. (2020, MNRAS 498, 2354). */
  EBOSS("WEIGHT_SYSTOT * WEIGHT_CP * WEIGHT_NOZ", "WEIGHT_SYSTOT * WEIGHT_CP * WEIGHT_NOZ"),
  /** Ross et al. (2025, JCAP 01, 125). */
  DESI("WEIGHT", "WEIGHT");

  static final String COLUMNS = "ra=RA, dec=DEC, z=Z";

  private final String weight;
  private final String randomWeight;

  SurveyPreset(String weight, String randomWeight) {
    this.weight = weight;
    this.randomWeight = randomWeight;
  }

  String weight() {
    return weight;
  }

  /**
   * The column that has the whole product in eBOSS's LRGpCMASS files, and that their authors use.
   */
  Optional<String> totalWeight() {
    return this == EBOSS ? Optional.of("WEIGHT_ALL_NOFKP") : Optional.empty();
  }

  String randomWeight() {
    return randomWeight;
  }
}
