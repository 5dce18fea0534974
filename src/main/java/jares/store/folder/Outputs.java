package jares.store.folder;

import java.util.regex.Pattern;

/**
 * The names that a command may write in its folder, so that a file of the user's is noticed before
 * the work begins. A name that is missing here is still safe, but is refused only when its turn
 * comes.
 */
public enum Outputs {
  /** Those of a chain are in {@link ChainOwnership}. */
  NONE(""),
  REPORT(
      "index\\.html|(problem\\d+_)?("
          + "(autocorrelation|burn_in|coefficients|completeness|correlations|field|fit|kmax_scan"
          + "|landmarks|multipoles|patches|power|power_change|radial|shells|sky|traces|triangle)"
          + "(_part\\d+)?\\.png"
          + "|(autocorrelation|correlations|cross_spectra|kmax_scan|landmarks|multipoles"
          + "|multipoles_covariance|parameters|power|power_change|power_covariance|radial"
          + "|rescaled_biases|shells_\\d+|verdict)\\.tsv"
          + "|(completeness|patches)_\\d+_(mean|sd)\\.fits(\\.gz)?)"),
  FIT(
      "index\\.html|likelihood\\.h5|chain\\.(txt|paramnames|ranges)"
          + "|(fit|triangle|kmax_scan)(_part\\d+)?\\.png|(parameters|kmax_scan)\\.tsv"),
  CHECK("check_catalog_\\d+\\.png"),
  MOCK("mock\\.ini|mock_truth\\.h5|mock_(catalog|randoms)_\\d+\\.csv|mock_selection_\\d+\\.txt"),
  STUDY("summary\\.(md|tsv)|(mocks(_counts|_gaussian)?|bands|ranks)\\.tsv|ranks\\.png"),
  PATCH_STUDY("summary\\.(md|tsv)|mocks\\.tsv|mask\\.fits\\.gz"),
  FOOTPRINTS("(north|south)\\.fits\\.gz"),
  TIMING("timing-\\S+-\\d+x\\d+-\\w+\\.tsv"),
  SCALING("scaling\\.(tsv|png)|cost_model\\.txt");

  @SuppressWarnings("ImmutableEnumChecker") // A Pattern cannot change.
  private final Pattern names;

  Outputs(String names) {
    this.names = Pattern.compile(names);
  }

  public boolean includes(String name) {
    return names.matcher(name).matches();
  }
}
