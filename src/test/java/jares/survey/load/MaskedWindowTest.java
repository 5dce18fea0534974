package jares.survey.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.config.Config;
import jares.config.catalogue.CatalogueSource;
import jares.grid.Axis;
import jares.grid.Box;
import jares.io.AtomicFile;
import jares.io.text.TestFiles;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.FitsBytes;
import jares.sky.map.MapFile;
import jares.sky.map.SkyMap;
import jares.survey.CatalogueSummary;
import jares.survey.ObservedPlane;
import jares.survey.Survey;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The window against a jittered grid of 24^3 points a voxel, whose own error is under 0.4%. */
class MaskedWindowTest {
  private static final int SIDE = 24;
  private static final int VOXELS_COMPARED = 200;
  private static final String[] SHELL = {
    "radial_selection=shell", "shell_centre=90", "shell_width=70"
  };
  private static final DoubleUnaryOperator SHELL_FORMULA =
      r -> Math.exp(-(r - 90) * (r - 90) / 4900);

  @TempDir Path folder;

  @Test
  void edgesOnTheSkyAreAveragedToOnePercent() {
    Surveys survey =
        new Surveys(folder).set(SHELL).set("maskdata=box(300, 100, -20, 65) * galactic_cut(12)");
    assertMatches(survey.templates("stars_like"), SHELL_FORMULA, false);
  }

  @Test
  void soAreHolesFarSmallerThanAVoxel() {
    Path mask = holes(256);
    assertMatches(
        new Surveys(folder).set(SHELL).set("maskdata=" + mask).templates("dust_like"),
        SHELL_FORMULA,
        false);
  }

  @Test
  void soIsASharpRedshiftCutInABoxFarFromTheObserver() {
    // z = 0.5 is at 1322.0 Mpc/h for this cosmology.
    Surveys survey =
        new Surveys(folder)
            .set("zmax=0.5", "maskdata=cap(3, 2, 7)", "system.L1=300", "system.N2=10")
            .set("system.corner0=1050", "system.corner1=-140", "system.corner2=-120");
    assertMatches(survey.templates("dust_like"), r -> r < 1322.0 ? 1 : 0, false);
  }

  @Test
  void soAreHolesAsLargeAsTheAtlasCellsOfTheFarthestVoxels() {
    Path mask = holes(512);
    Surveys survey =
        new Surveys(folder)
            .set(
                "maskdata=" + mask,
                "system.corner0=1050",
                "system.corner1=-140",
                "system.corner2=-120");
    assertMatches(survey.templates("dust_like"), r -> 1, false);
  }

  @Test
  void cloudInCellSmoothsTheWindowWithItsOwnKernel() {
    Surveys survey =
        new Surveys(folder)
            .set(SHELL)
            .set("maskdata=galactic_cut(20)", "system.projection_model=luminosity_cic");
    assertMatches(survey.templates("stars_like"), SHELL_FORMULA, true);
  }

  @Test
  void theFloorsDecideWhichVoxelsAreObserved() {
    // The equator halves the voxels of one layer in an odd grid.
    Surveys half = new Surveys(folder).set("system.N=9", "maskdata=box(0, 360, 0, 90)");
    assertThat(half.set("mask_floor=0.6").load().summaries().get(0).observedVoxels())
        .isEqualTo(4 * 81);
    CatalogueSummary low = half.set("mask_floor=0.4").load().summaries().get(0);
    assertThat(low.observedVoxels()).isEqualTo(5 * 81);
    assertThat(low.windowSum()).isCloseTo(4.5 * 81, within(0.1));
    assertThat(half.set("window_floor=0.6").load().summaries().get(0).observedVoxels())
        .isEqualTo(4 * 81);
  }

  @Test
  void whatTheMaskHidesDoesNotLeakIntoATemplate() {
    Path dust = write("dust.fits", Ordering.RING, d -> d.z() > 0.3 ? 0.5 + d.x() / 4 : 1000);
    Path mask = write("mask.fits", Ordering.RING, d -> d.z() > 0.3 ? 1 : 0);
    Survey survey =
        new Surveys(folder).set("maskdata=" + mask).templates("" + dust).load().survey();
    assertThat(Surveys.cube(survey, plane -> plane.templates()[0]).values())
        .hasSizeGreaterThan(1000)
        .allMatch(value -> value > 0.25 && value < 0.75);
  }

  @Test
  void cataloguesThatShareAMaskKeepTheirOwnTemplatesAndThresholds() {
    Surveys both =
        new Surveys(folder)
            .set("maskdata=dust_like", "mask_floor=0")
            .templates("stars_like", "cap(0, 0, 50)")
            .set("fg_map_negative_list=0");
    both.set(
        "run.NCAT=2",
        "catalog_1.dataformat=NONE",
        "catalog_1.maskdata=dust_like",
        "catalog_1.mask_floor=0");
    both.set("catalog_1.radial_selection=uniform", "catalog_1.nmean=1", "catalog_1.refbias=false");
    Survey same = both.set("catalog_1.fg_map_negative_list=0").load().survey();
    assertThat(same.plane(1, 3).templates()).isDeepEqualTo(same.plane(0, 3).templates());
    Survey other = both.set("catalog_1.fg_map_negative_list=1").load().survey();
    assertThat(other.plane(1, 3).templates()[0]).containsOnly(0);
    Survey cut =
        both.set("catalog_1.fg_map_negative_list=0", "catalog_1.sky_threshold=0.5").load().survey();
    assertThat(cut.plane(1, 3).size()).isLessThan(cut.plane(0, 3).size());
  }

  @Test
  void ringNestedAndExplicitMasksGiveIdenticalWindows() {
    ToDoubleFunction<Direction> mask =
        d -> d.x() + d.z() < -0.2 ? 0 : Math.rint(80 + 40 * d.y()) / 128;
    Healpix ring = new Healpix(16, Ordering.RING);
    int[] seen =
        IntStream.range(0, ring.pixels())
            .filter(p -> mask.applyAsDouble(ring.centre(p)) > 0)
            .toArray();
    ByteBuffer rows = ByteBuffer.allocate(8 * seen.length);
    IntStream.of(seen)
        .forEach(p -> rows.putInt(p).putFloat((float) mask.applyAsDouble(ring.centre(p))));
    Path explicit =
        TestFiles.write(
            folder,
            FitsBytes.table(
                rows.array(),
                seen.length,
                "TTYPE1=PIXEL",
                "TFORM1=J",
                "TTYPE2=SIGNAL",
                "TFORM2=E",
                "PIXTYPE=HEALPIX",
                "NSIDE=16",
                "ORDERING=RING",
                "INDXSCHM=EXPLICIT"));
    Map<Integer, Double> expected = window(write("ring.fits", Ordering.RING, mask));
    assertThat(expected).hasSizeGreaterThan(500);
    assertThat(window(write("nested.fits", Ordering.NESTED, mask))).isEqualTo(expected);
    assertThat(window(explicit)).isEqualTo(expected);
  }

  /** A mask that lacks a tenth of its pixels. */
  private Path holes(int nside) {
    SplittableRandom random = new SplittableRandom(1);
    Path mask = folder.resolve("holes.fits");
    new MapFile(
            new Healpix(nside, Ordering.NESTED),
            Frame.GALACTIC,
            "MASK",
            pixel -> random.nextDouble() < 0.1 ? 0 : 1)
        .write(mask, AtomicFile::publish);
    return mask;
  }

  private Map<Integer, Double> window(Path mask) {
    return Surveys.cube(
        new Surveys(folder).set(SHELL).set("maskdata=" + mask).load().survey(),
        ObservedPlane::window);
  }

  private Path write(String name, Ordering ordering, ToDoubleFunction<Direction> values) {
    return Surveys.writeMap(folder.resolve(name), ordering, values);
  }

  private static void assertMatches(Surveys surveys, DoubleUnaryOperator radial, boolean cloud) {
    Config config = surveys.config();
    Survey survey = surveys.load().survey();
    SkyMap mask =
        ((CatalogueSource.Galaxies) config.catalogues().get(0).source())
            .coverage()
            .mask()
            .open(Frame.EQUATORIAL);
    SkyMap map = config.foregrounds().get(0).map().open(Frame.EQUATORIAL);
    Map<Integer, Double> windows = Surveys.cube(survey, ObservedPlane::window);
    Map<Integer, Double> templates = Surveys.cube(survey, plane -> plane.templates()[0]);
    Integer[] observed = windows.keySet().toArray(Integer[]::new);
    SplittableRandom random = new SplittableRandom(2);
    double bias = 0;
    double windowSquares = 0;
    double templateSquares = 0;
    for (int n = 0; n < VOXELS_COMPARED; n++) {
      int voxel = observed[random.nextInt(observed.length)];
      Box box = config.box();
      double window = 0;
      double template = 0;
      for (int point = 0; point < SIDE * SIDE * SIDE; point++) {
        double x = position(box.x(), voxel / (box.n1() * box.n2()), point % SIDE, cloud, random);
        double y =
            position(box.y(), voxel / box.n2() % box.n1(), point / SIDE % SIDE, cloud, random);
        double z = position(box.z(), voxel % box.n2(), point / (SIDE * SIDE), cloud, random);
        double value = mask.at(x, y, z) * radial.applyAsDouble(Math.sqrt(x * x + y * y + z * z));
        window += value;
        template += value * map.at(x, y, z);
      }
      double error = windows.get(voxel) * SIDE * SIDE * SIDE / window - 1;
      bias += error / VOXELS_COMPARED;
      windowSquares += error * error / VOXELS_COMPARED;
      templateSquares +=
          Math.pow(templates.get(voxel) * window / template - 1, 2) / VOXELS_COMPARED;
    }
    assertThat(Math.sqrt(windowSquares)).isLessThan(0.01);
    assertThat(bias).isCloseTo(0, within(0.002));
    assertThat(Math.sqrt(templateSquares)).isLessThan(0.01);
  }

  /** The cloud's triangle is the sum of two uniform offsets. */
  private static double position(
      Axis axis, int cell, int stratum, boolean cloud, SplittableRandom random) {
    double offset =
        (stratum + random.nextDouble()) / SIDE - 0.5 + (cloud ? random.nextDouble() - 0.5 : 0);
    return axis.centre(cell) + offset * axis.spacing();
  }
}
