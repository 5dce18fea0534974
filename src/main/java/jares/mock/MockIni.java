package jares.mock;

import jares.config.Config;
import jares.io.AtomicFile;
import jares.survey.radial.RadialSelection;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes the configuration that analyses a mock's catalogues as if they were real. */
final class MockIni {
  static final String SURVEY_BOX = "system.survey_box";

  private static final int SELECTION_STEPS = 4096;

  private MockIni() {}

  static void write(Config config, List<MockSurvey> surveys, MockFiles files) {
    List<String> changes =
        new ArrayList<>(List.of("system.test_mode=", SURVEY_BOX + "=", "model.likelihood=counts"));
    for (MockSurvey survey : surveys) {
      int index = survey.settings().index();
      // Absolute, or another mock's file in the working folder would be found first.
      List<String> keys =
          new ArrayList<>(List.of("datafile=" + files.catalogue(index), "dataformat=CSV"));
      keys.addAll(List.of("datakey=", "columns=", "angle_unit=", "select="));
      if (survey.settings().nmean().isEmpty()) {
        keys.add("density=" + survey.nmean() / config.box().voxelVolume());
      }
      if (survey.tabulated()) {
        AtomicFile.writeText(files.selection(index), table(survey.selection()));
        keys.addAll(List.of("radial_selection=file", "radial_file=" + files.selection(index)));
        keys.addAll(List.of("no_cut_catalog=true", "file_dmin=", "file_dmax="));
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
