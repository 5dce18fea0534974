package jares.survey.outline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.Log;
import jares.config.Config;
import jares.cosmology.Distances;
import jares.grid.Box;
import jares.parallel.Team;
import jares.sky.Direction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TurnedBoxTest {
  private static final String SURVEY =
      """
      [system]
      voxel_size = 30
      orientation = fitted
      k_edges = linear(0, 0.08, 4)

      [cosmology]
      omega_m = 0.3111
      omega_b = 0.04897
      h100 = 0.6766
      sigma8 = 0.8102
      n_s = 0.9665
      [catalog_0]
      dataformat = NONE
      maskdata = box(20, 70, 30, 45)
      mask_floor = 0
      radial_selection = uniform
      zmin = 0.2
      zmax = 0.35
      density = 4e-4
      refbias = true

      """;

  @TempDir Path folder;

  @Test
  void itHoldsTheSurveyInFewerVoxelsAndAwayFromItsImages() {
    Config config = fitted();
    Box box = config.box();
    assertThat(box.voxels()).isLessThan(fitted("system.orientation=frame").box().voxels() * 6 / 10);
    List<double[]> points = new ArrayList<>();
    Distances distances = new Distances(config.cosmology());
    Random random = new Random(1);
    for (int n = 0; n < 3000; n++) { // Most lie on the survey's faces.
      double[] u = random.doubles(3, -1, 2).map(share -> Math.max(0, Math.min(1, share))).toArray();
      Direction d = Direction.ofDegrees(20 + 50 * u[0], 30 + 15 * u[1]);
      double r = distances.comoving(0.2 + 0.15 * u[2]);
      assertThat(box.voxelAt(new double[] {r * d.x(), r * d.y(), r * d.z()})).isPresent();
      points.add(box.toFrame().inverse().apply(r * d.x(), r * d.y(), r * d.z()));
    }
    double nearest = Double.POSITIVE_INFINITY;
    for (double[] a : points) {
      for (double[] b : points) {
        nearest = Math.min(nearest, wrapped(box, a, b));
      }
    }
    assertThat(nearest).isBetween(90.0, 200.0);
  }

  @Test
  void aBoxWhoseAxesHaveAMeaningIsNotTurned() {
    assertThatThrownBy(() -> fitted("system.N=16"))
        .hasMessageContaining("only a box that is fitted");
    assertThatThrownBy(() -> fitted("model.redshift_space=true", "model.line_of_sight=z"))
        .hasMessageContaining("cannot be turned");
  }

  /** Their distance through the box's faces, or infinity if the direct way is shorter. */
  private static double wrapped(Box box, double[] a, double[] b) {
    double squares = 0;
    boolean wraps = false;
    for (int axis = 0; axis < 3; axis++) {
      double length = (axis == 0 ? box.x() : axis == 1 ? box.y() : box.z()).length();
      double apart = Math.abs(a[axis] - b[axis]);
      wraps |= apart > length / 2;
      squares += Math.pow(Math.min(apart, length - apart), 2);
    }
    return wraps ? Math.sqrt(squares) : Double.POSITIVE_INFINITY;
  }

  private Config fitted(String... overrides) {
    return GridFit.complete(
        Config.parse(SURVEY, "survey.ini", folder, List.of(overrides), Log.SILENT),
        Team.solo(1),
        Log.SILENT);
  }
}
