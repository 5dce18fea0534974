package jares.store.folder;

/**
 * The names that a command may write in its folder, so that a file of the user's is noticed before
 * the work begins. A name that is missing here is still safe, but is refused only when its turn
 * comes.
 */
public record Outputs(String pattern) {
  /** Those of a chain are in {@link ChainOwnership}. */
  public static final Outputs NONE = new Outputs("");

  public static final Outputs REPORT =
      new Outputs(
          "index\\.html|(problem\\d+_)?("
              + "(autocorrelation|burn_in|coefficients|completeness|correlations|field|fit|kmax_scan"
              + "|landmarks|multipoles|patches|power|power_change|radial|shells|sky|tracers|traces|triangle)"
              + "(_part\\d+)?\\.(png|svg)"
              + "|(autocorrelation|bias|correlations|cross_spectra|distances|kmax_scan|landmarks|multipoles"
              + "|multipoles_covariance|parameters|power|power_change|power_covariance|radial"
              + "|rescaled_biases|shells_\\d+|verdict)\\.tsv"
              + "|(completeness|patches)_\\d+_(mean|sd)\\.fits(\\.gz)?)");
  public static final Outputs FIT =
      new Outputs(
          "index\\.html|(likelihood|spectrum|covariance)(_\\d+)?\\.h5|chain\\.(txt|paramnames|ranges)"
              + "|(fit|triangle|kmax_scan)(_part\\d+)?\\.(png|svg)|(parameters|kmax_scan|distances)\\.tsv");
  public static final Outputs GROWTH = new Outputs("index\\.html|growth\\.(png|svg|tsv)");
  public static final Outputs CHECK = new Outputs("check_catalog_\\d+\\.png");
  public static final Outputs MOCK =
      new Outputs(
          "mock\\.ini|mock_truth\\.h5|mock_(catalog|randoms)_\\d+\\.csv|mock_selection_\\d+\\.txt");

  public boolean includes(String name) {
    return name.matches(pattern);
  }
}
