package jares.survey.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.sky.Direction;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.Maps;
import jares.survey.ObservedPlane;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A window loses the exact area of its vetoes, though each is far smaller than a voxel. */
class VetoedWindowTest {
  @TempDir Path folder;

  /** The box is about the observer, where voxels span 5 degrees or more, or far off, where 1. */
  @ParameterizedTest
  @CsvSource({"0.1, 64, -200", "0.5, 16, -200", "0.02, 256, 1200"})
  void manySmallDiscsTakeTheirArea(double degrees, int nside, int corner) {
    Healpix cells = new Healpix(nside, Ordering.RING);
    double cm = 1 - Math.cos(Math.toRadians(degrees));
    // Each disc stays in a pixel of its own, so none overlap.
    double play = 0.2 / nside;
    Random random = new Random(4);
    StringBuilder discs = new StringBuilder();
    for (int p = 0; p < cells.pixels(); p++) {
      Direction d = cells.centre(p);
      if (corner > 0 && d.x() < 0.96) {
        continue;
      }
      double x = d.x() + random.nextDouble(-play, play);
      double y = d.y() + random.nextDouble(-play, play);
      double z = d.z() + random.nextDouble(-play, play);
      double r = Math.sqrt(x * x + y * y + z * z);
      discs.append(
          "polygon " + p + " ( 1 caps):\n" + x / r + " " + y / r + " " + z / r + " " + cm + "\n");
    }
    new Maps(folder).write("stars.ply", discs.toString());
    double exact = cells.pixels() * cm / 2;

    Map<Integer, Double> whole = window("whole_sky", corner);
    Map<Integer, Double> vetoed = window("whole_sky * !stars.ply", corner);
    assertThat(vetoed.keySet()).isEqualTo(whole.keySet());
    double lost =
        whole.keySet().stream()
            .mapToDouble(v -> 1 - vetoed.get(v) / whole.get(v))
            .average()
            .orElseThrow();
    assertThat(lost).isCloseTo(exact, within(0.02 * exact));
  }

  @Test
  void aProductThatMissesItsGalaxiesIsToldTheFrameThatFits() {
    Maps maps = new Maps(folder);
    maps.write("window.ply", "polygon 0 ( 1 caps):\n0 0 1 0.2\n");
    maps.write("stars.ply", "polygon 0 ( 1 caps):\n0 0 1 0.002\n");
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("l b z\n");
    for (int i = 0; i < 400; i++) {
      table.append(random.nextDouble(360) + " " + random.nextDouble(55, 85) + " 0.04\n");
    }
    Surveys survey =
        new Surveys(folder).galaxies(table.toString()).set("maskdata=window.ply * !stars.ply");
    survey.load();
    assertThat(survey.warnings)
        .anyMatch(w -> w.contains("fit with mask_frame = galactic, which masks 0.0%"));
    survey.set("mask_frame=galactic").load();
    assertThat(survey.said()).contains("400 galaxies pass the cuts");
  }

  private Map<Integer, Double> window(String mask, int corner) {
    return Surveys.cube(
        new Surveys(folder)
            .set(
                "maskdata=" + mask,
                "system.corner0=" + corner,
                "system.corner1=-200",
                "system.corner2=-200")
            .load()
            .survey(),
        ObservedPlane::window);
  }
}
