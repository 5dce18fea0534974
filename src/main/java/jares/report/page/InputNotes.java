package jares.report.page;

import jares.analysis.PooledPosterior;
import jares.config.catalogue.CatalogueSettings;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What reading the inputs gave cause for. It stands above any result. */
public final class InputNotes {
  private InputNotes() {}

  public static void addTo(Page page, PooledPosterior posterior) {
    List<String> warnings = warnings(posterior);
    if (!warnings.isEmpty()) {
      page.verdict(false, posterior.own("Warnings about the inputs"), warnings);
    }
    for (CatalogueSettings catalogue : posterior.config().catalogues()) {
      posterior
          .folder()
          .readRegions(catalogue.index())
          .filter(own -> own.count() > 1)
          .ifPresent(
              own ->
                  page.paragraph(
                      posterior.own(
                              "%s has %d regions, each with its own mean density and n(z).",
                              catalogue.name(), own.count())
                          + IntStream.range(0, own.count())
                              .mapToObj(
                                  region ->
                                      " Region "
                                          + region
                                          + ": "
                                          + own.descriptions().get(region)
                                          + ".")
                              .collect(Collectors.joining())));
    }
  }

  /** Those of any of its chains. */
  public static List<String> warnings(PooledPosterior posterior) {
    return posterior.runs().stream()
        .flatMap(run -> run.folder().warnings().stream())
        .distinct()
        .toList();
  }
}
