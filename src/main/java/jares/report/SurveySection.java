package jares.report;

import jares.analysis.PooledPosterior;
import jares.analysis.RadialProfile;
import jares.base.InputException;
import jares.base.Text;
import jares.base.Version;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.ForegroundSettings;
import jares.cosmology.CosmologicalParameters;
import jares.grid.Box;
import jares.io.hdf5.CubeReader;
import jares.io.hdf5.Hdf5Reader;
import jares.plot.Palette;
import jares.plot.Panel;
import jares.plot.Range;
import jares.plot.XyPlot;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import jares.report.page.ResultTable;
import jares.survey.CubeNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Quantile;

/** What was observed: templates and masks on the sky, and the selections along the radius. */
final class SurveySection {
  private SurveySection() {}

  static void addTo(Page page, List<PooledPosterior> posteriors, SkyInputs skies) {
    page.heading("What was analysed");
    Set<Map<String, String>> shown = new HashSet<>();
    for (PooledPosterior posterior : posteriors) {
      page.paragraph(posterior.own(describe(posterior)));
      if (shown.add(surveySettings(posterior))) {
        addSkies(page, posterior, skies);
        addRadial(page, posterior);
      } else {
        page.paragraph(posterior.own("the same surveys and templates as above."));
      }
    }
  }

  private static String describe(PooledPosterior posterior) {
    Config config = posterior.config();
    Box box = config.box();
    CosmologicalParameters cosmology = config.cosmology();
    return Text.format(
            "%d × %d × %d voxels in %.0f × %.0f × %.0f Mpc/h, %s frame, %s likelihood. ",
            box.n0(),
            box.n1(),
            box.n2(),
            box.x().length(),
            box.y().length(),
            box.z().length(),
            config.system().frame().label(),
            posterior.folder().model().likelihood().name())
        + Text.format(
            "Cosmology: omega_m = %s, omega_b = %s, h = %s, sigma8 = %s, n_s = %s. Fiducial spectrum: %s. ",
            cosmology.omegaM(),
            cosmology.omegaB(),
            cosmology.h(),
            cosmology.sigma8(),
            cosmology.nS(),
            config
                .model()
                .powerTable()
                .map(table -> "" + table.getFileName())
                .orElse(config.model().formula().description()))
        + Text.format(
            "Seed: %s. This page is by jares %s.",
            posterior.runs().stream()
                .map(run -> Long.toUnsignedString(run.folder().config().system().seed()))
                .collect(Collectors.joining(", ")),
            Version.text());
  }

  private static Map<String, String> surveySettings(PooledPosterior posterior) {
    Map<String, String> settings = new TreeMap<>(posterior.folder().provenance().settings());
    settings.putAll(posterior.folder().provenance().inputs());
    settings
        .keySet()
        .removeIf(name -> name.matches("mcmc\\..*|model\\.likelihood|.*_blocked|system\\.seed"));
    if (!posterior.config().system().testMode()) {
      settings.remove("system.mock_seed");
    }
    return settings;
  }

  private static void addSkies(Page page, PooledPosterior posterior, SkyInputs skies) {
    Config config = posterior.config();
    List<Panel> panels = new ArrayList<>();
    double[] anyMask = new double[skies.grid().pixels()];
    for (CatalogueSettings catalogue : config.catalogues()) {
      try {
        SkyInputs.maskName(catalogue)
            .ifPresent(
                name -> {
                  double[] mask = skies.mask(posterior, catalogue);
                  Arrays.setAll(anyMask, pixel -> anyMask[pixel] + mask[pixel]);
                  String title = catalogue.name() + ": " + name;
                  panels.add(
                      skies.plot(
                          posterior,
                          title,
                          mask,
                          "completeness",
                          Range.of(mask, new double[] {0})));
                });
      } catch (InputException e) {
        page.note("The mask of " + catalogue.name() + " is not drawn: " + e.getMessage());
      }
    }
    for (ForegroundSettings template : config.foregrounds()) {
      try {
        double[] values = skies.template(posterior, template);
        panels.add(
            skies.plot(
                posterior,
                template.name() + ": " + template.map().shortName(),
                values,
                "template F",
                observedRange(values, anyMask)));
      } catch (InputException e) {
        page.note("The template of " + template.name() + " is not drawn: " + e.getMessage());
      }
    }
    page.figure(
        posterior.file("sky"),
        PanelGrid.SKIES,
        panels,
        posterior.own(
            "Completeness masks and foreground templates. A template's colours span all but the highest 1% of its values inside the masks."));
  }

  /** The Galactic plane, which no survey observes, would otherwise take the whole colour scale. */
  private static Range observedRange(double[] values, double[] mask) {
    double[] inside =
        IntStream.range(0, values.length)
            .filter(p -> mask[p] > 0 && Double.isFinite(values[p]))
            .mapToDouble(p -> values[p])
            .toArray();
    return inside.length == 0
        ? Range.of(values)
        : Range.of(Quantile.withDefaults().evaluate(inside, 0, 0.99));
  }

  private static void addRadial(Page page, PooledPosterior posterior) {
    Config config = posterior.config();
    String distance = "comoving distance [Mpc/h]";
    XyPlot windows = new XyPlot("Radial selections", distance, "mean window");
    XyPlot densities = new XyPlot("Observed densities", distance, "galaxies per (Mpc/h)³").logY();
    ResultTable table = new ResultTable("catalogue", "distance", "window", "density");
    try (Hdf5Reader restart = Hdf5Reader.open(posterior.folder().files().restart())) {
      for (CatalogueSettings catalogue : config.catalogues()) {
        int c = catalogue.index();
        Box box = config.box();
        RadialProfile profile =
            RadialProfile.of(
                box,
                cube(restart, new CubeNames(c).window(), box),
                cube(restart, new CubeNames(c).counts(), box));
        double[] density =
            Arrays.stream(profile.count()).map(count -> count / box.voxelVolume()).toArray();
        String name = catalogue.name() + " (" + config.dataName(catalogue) + ")";
        page.paragraph(
            posterior.own(
                "%s has %,.0f galaxies, or their weight, in its observed voxels.",
                name, profile.total()));
        windows.line(name, profile.distance(), profile.window(), Palette.series(c));
        densities.line(name, profile.distance(), density, Palette.series(c));
        for (int shell = 0; shell < density.length; shell++) {
          table.add(c, profile.distance()[shell], profile.window()[shell], density[shell]);
        }
      }
    }
    page.figure(
        posterior.file("radial"),
        PanelGrid.PLOTS,
        List.of(windows, densities),
        posterior.own(
            "The window (radial selection times mask) and the data as the chain saw them: means over each catalogue's observed voxels in shells."));
    page.export(posterior.file("radial"), table, "the curves' values");
  }

  private static CubeReader cube(Hdf5Reader restart, String name, Box box) {
    return restart.cube(name, box.n0(), box.n1(), box.n2());
  }
}
