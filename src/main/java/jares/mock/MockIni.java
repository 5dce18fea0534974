package jares.mock;

import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.syntax.FileList;
import jares.io.AtomicFile;
import jares.survey.radial.RadialSelection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes the configuration that analyses a mock's catalogues as if they were real. */
final class MockIni {
  static final String SURVEY_BOX = "system.survey_box";

  private static final int SELECTION_STEPS = 4096;

  private MockIni() {}

  static void write(
      Config config,
      List<MockSurvey> surveys,
      MockExtras extras,
      List<String> ofTheField,
      MockFiles files) {
    List<String> changes =
        new ArrayList<>(List.of("system.test_mode=", SURVEY_BOX + "=", "model.likelihood=counts"));
    changes.addAll(ofTheField);
    for (MockSurvey survey : surveys) {
      // Absolute, or another mock's file in the working folder would be found first.
      List<String> keys =
          new ArrayList<>(
              List.of("datafile=" + files.catalogue(survey.settings().index()), "dataformat=CSV"));
      keys.addAll(cleared("datakey columns angle_unit equinox select survey random_weight"));
      keys.add(extras.weights() ? "weight=weight" : "weight=");
      keys.addAll(
          extras.randomsOf(survey.settings()) > 0
              ? ofRandoms(survey, files)
              : ofMask(config, survey, files));
      if (survey.tabulated()) {
        Stream.of("bright_apparent", "faint_apparent", "bright_absolute", "faint_absolute")
            .forEach(cut -> keys.add("galaxy_" + cut + "_magnitude_cut="));
      }
      keys.forEach(key -> changes.add(survey.settings().name() + "." + key));
    }
    // Reading the changed settings first drops the keys that no longer apply.
    String settings = config.with(changes.toArray(String[]::new)).settings().toIni(List.of());
    AtomicFile.writeText(
        files.ini(),
        "# Analyses the galaxies made by jares mock. The biases, densities and foreground\n"
            + "# coefficients below are the true ones.\n\n"
            + settings);
  }

  /**
   * The overrides that suit the model to the mock's field, and drop templates that weights stand
   * for.
   */
  static List<String> ofTheField(Config config, MockExtras extras, MockUniverse universe) {
    List<String> changes =
        new ArrayList<>(
            List.of("model.uniform_voxels=" + (extras.displacement().isEmpty() ? "true" : "")));
    if (extras.displacement().filter(Displacement::velocities).isPresent()) {
      changes.addAll(
          List.of(
              "model.redshift_space=true",
              "model.likelihood=counts",
              "mcmc.sampler=",
              "system.messenger_signal_blocked="));
      config
          .catalogues()
          .forEach(c -> changes.add(c.name() + ".bias=" + universe.apparentBias(c.bias())));
    }
    if (extras.weights()) {
      changes.add("system.NFOREGROUNDS=");
      for (CatalogueSettings catalogue : config.catalogues()) {
        cleared("fg_map_negative_list fg_map_negative_values")
            .forEach(key -> changes.add(catalogue.name() + "." + key));
      }
    }
    return changes;
  }

  /** Both tables have passed the cuts already. */
  private static List<String> ofRandoms(MockSurvey survey, MockFiles files) {
    List<String> keys =
        new ArrayList<>(
            List.of("randoms=" + FileList.item("" + files.randoms(survey.settings().index()))));
    keys.addAll(cleared("random_columns random_select random_datakey nmean density zmin zmax"));
    keys.addAll(cleared("maskdata mask_frame mask_ordering sky_threshold"));
    return keys;
  }

  private static List<String> ofMask(Config config, MockSurvey survey, MockFiles files) {
    List<String> keys = new ArrayList<>();
    if (survey.settings().nmean().isEmpty()) {
      keys.add("density=" + survey.nmean() / config.box().voxelVolume());
    }
    if (survey.tabulated()) {
      Path selection = files.selection(survey.settings().index());
      AtomicFile.writeText(selection, table(survey.selection()));
      keys.addAll(List.of("radial_selection=file", "radial_file=" + selection));
      keys.addAll(List.of("no_cut_catalog=true", "file_dmin=", "file_dmax="));
    }
    return keys;
  }

  private static List<String> cleared(String names) {
    return Stream.of(names.split(" ")).map(name -> name + "=").toList();
  }

  private static String table(RadialSelection selection) {
    double step = (selection.farthest() - selection.nearest()) / SELECTION_STEPS;
    StringBuilder text = new StringBuilder("# rmin and dr in Mpc/h, N; then N values\n");
    text.append(selection.nearest() + " " + step + " " + (SELECTION_STEPS + 1) + "\n");
    for (int i = 0; i <= SELECTION_STEPS; i++) {
      double distance = Math.min(selection.farthest(), selection.nearest() + i * step);
      text.append(selection.at(distance)).append('\n');
    }
    return text.toString();
  }
}
