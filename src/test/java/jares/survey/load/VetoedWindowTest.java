package jares.survey.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import jares.io.AtomicFile;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.MapFile;
import jares.sky.map.Maps;
import jares.survey.ObservedPlane;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A window loses the exact area of its vetoes, though each is far smaller than a voxel. */
@Tag("slow")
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

    Map<Integer, Double> whole = window("whole_sky", corner, -200);
    Map<Integer, Double> vetoed = window("whole_sky * !stars.ply", corner, -200);
    assertThat(vetoed.keySet()).isEqualTo(whole.keySet());
    double lost =
        whole.keySet().stream()
            .mapToDouble(v -> 1 - vetoed.get(v) / whole.get(v))
            .average()
            .orElseThrow();
    assertThat(lost).isCloseTo(exact, within(0.02 * exact));
  }

  /**
   * One pixel in 500 is missing, at random. The lost share is compared with a sum over those pixels
   * of the volume behind each.
   */
  @ParameterizedTest
  @CsvSource({"128", "1024"})
  void oneMapLosesTheAreaOfItsRareHoles(int nside) {
    Healpix grid = new Healpix(nside, Ordering.NESTED);
    BitSet holes = new BitSet();
    new Random(7).ints(grid.pixels() / 500, 0, grid.pixels()).forEach(holes::set);
    new MapFile(grid, Frame.EQUATORIAL, "T", p -> holes.get(p) ? 0 : 1)
        .write(folder.resolve("holes.fits"), AtomicFile::publish);
    // The box is a cube of half side 1 about the observer. Behind a pixel lies a pyramid.
    double exact =
        holes.stream()
            .mapToObj(grid::centre)
            .mapToDouble(d -> Math.max(Math.abs(d.x()), Math.max(Math.abs(d.y()), Math.abs(d.z()))))
            .map(cosine -> 4 * Math.PI / grid.pixels() / (3 * cosine * cosine * cosine) / 8)
            .sum();

    Map<Integer, Double> window = window("holes.fits", -187.5, -187.5);
    double lost = window.values().stream().mapToDouble(w -> 1 - w).average().orElseThrow();
    assertThat(lost).isCloseTo(exact, within(0.04 * exact));
    assertThat(window("holes.fits * whole_sky", -187.5, -187.5)).isEqualTo(window);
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
    assertThatThrownBy(survey::load)
        .hasMessageContaining("fit with mask_frame = galactic, which masks 0.0%");
    survey.set("mask_frame=galactic").load();
    assertThat(survey.said()).contains("400 galaxies pass the cuts");
  }

  private Map<Integer, Double> window(String mask, double corner, double otherCorners) {
    return Surveys.cube(
        new Surveys(folder)
            .set(
                "maskdata=" + mask,
                "system.corner0=" + corner,
                "system.corner1=" + otherCorners,
                "system.corner2=" + otherCorners)
            .load()
            .survey(),
        ObservedPlane::window);
  }
}
