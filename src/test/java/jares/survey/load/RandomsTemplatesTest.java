package jares.survey.load;

import static org.assertj.core.api.Assertions.assertThat;

import jares.sky.Direction;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.survey.Survey;
import jares.survey.TemplateRange;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A survey with holes of one pixel and a wide gap, which its smooth window partly fills. */
class RandomsTemplatesTest {
  private static final Healpix PIXELS = new Healpix(16, Ordering.RING);
  private static final Predicate<Direction> OBSERVED =
      d -> PIXELS.pixel(d) % 7 > 0 && Math.abs(PIXELS.centre(PIXELS.pixel(d)).x()) > 0.2;
  private static final Published GALAXIES = Published.even(5_000, 1).where(row -> isObserved(row));
  private static final Published RANDOMS = Published.even(30_000, 2).where(row -> isObserved(row));

  @TempDir Path folder;

  @Test
  void whatTheMapHoldsOutsideTheSurveyChangesNoBit() {
    Map<Integer, Double> unseen = template(load(RANDOMS, Double.NaN));
    assertThat(unseen).hasSizeGreaterThan(500);
    // The kernel's ripples would take an average past the map's range.
    assertThat(template(load(RANDOMS, Double.NaN, "model.uniform_voxels=true")).values())
        .allMatch(f -> f >= 0.1 && f <= 0.2);
    assertThat(template(load(RANDOMS, 1e30))).isEqualTo(unseen);
    assertThat(template(load(RANDOMS, 0))).isEqualTo(unseen);
  }

  /** It lies in the middle of the gap. */
  @Test
  void aStrayRandomDoesNotBoundTheCoefficient() {
    Published strays =
        new Published(
            Stream.concat(RANDOMS.rows().stream(), Stream.of(new double[] {90, 45, 0.05, 1}))
                .toList());
    TemplateRange range = load(strays, 5).catalogues().get(0).ranges().get(0);
    assertThat(range.most()).isLessThan(0.5);
  }

  private Survey load(Published randoms, double outside, String... settings) {
    Path map =
        Surveys.writeMap(
            folder.resolve(outside + ".fits"),
            Ordering.RING,
            d -> OBSERVED.test(d) ? 0.1 + 0.1 * Math.abs(d.z()) : outside);
    return GALAXIES
        .against(randoms.fits(folder.resolve("randoms.fits")), folder)
        .set("edge_floor=0", "window_floor=1e-4")
        .set(settings)
        .templates(map.toString())
        .load()
        .survey();
  }

  private static Map<Integer, Double> template(Survey survey) {
    return Surveys.cube(survey, plane -> plane.templates()[0]);
  }

  private static boolean isObserved(double[] row) {
    return OBSERVED.test(Direction.ofDegrees(row[0], row[1]));
  }
}
