package jares.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jares.SharedData;
import jares.io.AtomicFile;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.MapFile;
import jares.sky.map.Maps;
import jares.sky.map.SkyMap;
import jares.sky.map.SkySpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2mpp/completeness_11_5.fits.gz | nside 512, ordering RING (from the header), frame EQUATORIAL (assumed",
        "dust/dust_ebv_SFD_healpix_lowres.fits | to 56.6",
        "dust/h1_nh_HI4PI_healpix_lowres.fits | e+22",
        "stars/gaiadr3.nside64.densmap.fits | sum: 1811709771",
        "stars/skymap.2mass.depth6.fits | sum: 470992970",
        "stars/skymap.2mass.depth6.fits | NESTED (from the header), frame EQUATORIAL (from the header)",
        "healpy/wmap_band_iqumap_r9_7yr_W_v4_udgraded32.fits | sum: 872.071278",
        "healpy/wmap_band_iqumap_r9_7yr_W_v4_udgraded32_masked.fits | sum: 135.769595",
        "healpy/wmap_band_iqumap_r9_7yr_W_v4_udgraded32_masked.fits | 4686 have no value",
        "healpy/justq_gal2ecl.fits.gz[1] | sum: -701.42203",
        "mangle/DR14.LRG_N.ply | 4610.701 deg2, weighted 1255.511",
        "formats/test_dr8_mask_hs.fit | pixels: 50331648, of which 50327552 have no value",
        "formats/test_dr8_mask_hs.fit | sum: 4022.6875",
        "formats/test_dr8_mask_hs.fit | weighted area: 3.297086",
        "formats/test_dr8_mask.fit | sum: 4022.6875",
        "formats/test_sfd98_subregion.hsp | pixels: 3145728, of which 3138147 have no value",
        "formats/test_sfd98_subregion.hsp | sum: 253.8218",
        "formats/P-SDSS9-r.fits | weighted area: 14951.639 deg2",
        "formats/SFD_dust_4096_ngp_cutout.fits | image pixels: 10000, sum: 547.7871",
        "mangle/allsky.pol | 100.00% of the sky",
        "mangle/north_hemisphere.pol | stated area: 20626.481",
        "mangle/icosahedron.pol | stated area: 41252.961"
      })
  void publicMapsGiveTheirKnownAnswers(String name, String answer) {
    assertThat(map(0, "info", SharedData.file("data/" + name))).contains(answer);
  }

  @Test
  void theSdssStarsNeedTheirOrdering() {
    Path stars = SharedData.file("data/stars/allstars17.519.9Healpixall256.dat");
    assertThat(map(2, "info", stars)).contains("RING or NESTED");
    assertThat(map(0, "info", stars, "--ordering", "nested")).contains("nside 256", " 37.4");
  }

  @ParameterizedTest
  @CsvSource({
    "healpy/cl_wmap_band_iqumap_r9_7yr_W_v4_udgraded32_II_lmax64_rmmono_3iter.fits, C_l",
    "sdss/vollim_dr7_cbp_102709.fits, a catalogue",
    "formats/m13_rice.fits, an image with CTYPE1 = RA---TAN",
    "2mpp/2MPP.txt, no catalogue"
  })
  void otherPublicFilesAreNotTakenForMaps(String name, String message) {
    assertThat(map(2, "info", SharedData.file("data/" + name))).contains(message);
  }

  @Test
  void polygonsKeepTheirWeightedAreaAsPixels() {
    Path out = folder.resolve("lrg.fits");
    map(
        0,
        "mangle",
        SharedData.file("data/mangle/DR14.LRG_N.ply"),
        "--out",
        out,
        "--nside=64",
        "--subsamples=8");
    // The polygons overlap on 19 deg2, so this is below the sum of their stated areas. The figure
    // is from a separate Monte Carlo integral in NumPy, in which the last polygon counted.
    assertThat(sum(out) * 41252.961 / (12 * 64 * 64)).isCloseTo(1251.9, within(2.0));
  }

  @Test
  void rotatingMovesACapAndRegradingKeepsItsArea() {
    Path fine = folder.resolve("fine.fits.gz");
    map(
        0,
        "rotate",
        "cap(266.405, -28.936, 60)",
        "--out",
        fine,
        "--nside=32",
        "--subsamples=4",
        "--to-frame=galactic");
    assertThat(open(fine, Frame.GALACTIC).at(Direction.ofDegrees(305, 0))).isOne();
    assertThat(open(fine, Frame.GALACTIC).at(Direction.ofDegrees(0, 65))).isZero();
    assertThat(sum(fine)).isCloseTo(3 * 32 * 32, within(2.0));
    Path coarse = folder.resolve("coarse.fits");
    map(0, "regrade", fine, "--out", coarse, "--nside=4", "--to-ordering=nested");
    assertThat(sum(coarse) * 64).isCloseTo(sum(fine), within(1e-3));
    assertThat(map(2, "regrade", fine, "--out", coarse)).contains("--force");
    map(0, "regrade", fine, "--out", coarse, "--nside=64", "--sum", "--force");
    assertThat(sum(coarse)).isCloseTo(sum(fine), within(1e-3));
  }

  @Test
  void aRegradeAsksWhetherToFillHolesOrToKeepThem() {
    Path mask = folder.resolve("mask.fits");
    Healpix grid = new Healpix(16, Ordering.NESTED);
    new MapFile(grid, Frame.GALACTIC, "T", p -> p % 4 == 0 || p < 16 ? Double.NaN : 1)
        .write(mask, AtomicFile::publish);
    Path out = folder.resolve("coarse.fits");
    assertThat(map(2, "regrade", mask, "--out", out, "--nside=4"))
        .contains("--missing-as-zero", "--missing-ignored");
    assertThat(out).doesNotExist();
    map(0, "regrade", mask, "--out", out, "--nside=4", "--missing-ignored");
    assertThat(sum(out)).isEqualTo(191);
    assertThat(map(0, "regrade", mask, "--out", out, "--nside=4", "--force", "--missing-as-zero"))
        .doesNotContain("warning");
    assertThat(sum(out)).isEqualTo(191 * 0.75);
    assertThat(map(0, "info", out)).contains("of which 0 have no value");
    assertThat(map(0, "regrade", mask, "--out", out, "--nside=32", "--force"))
        .doesNotContain("warning");
    map(2, "regrade", mask, "--out", out, "--force", "--missing-as-zero", "--sum");
  }

  @Test
  void aMapFinerThanAnyOutputKeepsItsExactArea() {
    Path deep = folder.resolve(new Maps(folder).copy("deep.hsp"));
    Path out = folder.resolve("out.fits");
    assertThat(map(2, "regrade", deep, "--out", out)).contains("nside 16384", "--nside");
    map(0, "regrade", deep, "--out", out, "--nside=32");
    assertThat(sum(out) * 512 * 512).isCloseTo(2447, within(1e-3));
  }

  @Test
  void aProductIsDescribedAndMadeIntoPixels() throws IOException {
    Path hole = Files.writeString(folder.resolve("hole.ply"), "polygon 0 (1 caps):\n0 0 1 0.5\n");
    String product = "cap(0, 90, 90) * !" + hole;
    assertThat(map(0, "info", product)).contains("hole.ply: veto, MANGLE, 1 polygon");
    Path out = folder.resolve("out.fits");
    map(0, "convert", product, "--out", out, "--nside=16", "--subsamples=16");
    assertThat(sum(out) / (12 * 16 * 16)).isCloseTo(0.25, within(2e-3));
  }

  @Test
  void starsAreCountedInPixelsAndInPolygons() throws IOException {
    Path stars =
        Files.writeString(
            folder.resolve("stars.csv"),
            "RA,Dec,i\n10,50,18\n10,50,19\n200,5,18\n0,-40,18\n9,9,21\n");
    Path out = folder.resolve("stars.fits");
    assertThat(map(0, "stars", stars, "--out", out, "--nside=8", "--select=i < 20"))
        .contains("4 stars");
    assertThat(open(out, Frame.EQUATORIAL).at(Direction.ofDegrees(10, 50))).isEqualTo(2);
    assertThat(sum(out)).isEqualTo(4);

    Path polygons =
        Files.writeString(
            folder.resolve("north.ply"),
            "polygon 0 ( 1 caps, 0.5 weight, 6.2831853 str):\n0 0 1 1\n");
    map(
        0,
        "stars",
        stars,
        "--out",
        out,
        "--nside=8",
        "--subsamples=2",
        "--polygons",
        polygons,
        "--force");
    SkyMap density = open(out, Frame.EQUATORIAL);
    assertThat(density.at(Direction.ofDegrees(100, 60))).isCloseTo(4 / 20626.481, within(1e-10));
    assertThat(density.at(Direction.ofDegrees(0, -40))).isZero();

    assertThat(map(2, "stars", stars, "--out", out, "--nside=8", "--force", "--columns=ra=2,dec=1"))
        .contains("swapped");
  }

  @Test
  void unitsAndFramesAreNotGuessed() throws IOException {
    Path out = folder.resolve("out.fits");
    Path stars = Files.writeString(folder.resolve("stars.txt"), "l b\n3.14159 1.0\n0.1 -0.2\n");
    assertThat(map(2, "stars", stars, "--out", out, "--nside=8")).contains("--angle-unit");
    Path text = Files.writeString(folder.resolve("map.txt"), "1\n".repeat(12));
    assertThat(map(2, "convert", text, "--out", out, "--ordering=ring")).contains("--frame");
    assertThat(out).doesNotExist();
    map(0, "stars", stars, "--out", out, "--nside=8", "--angle-unit=rad");
    assertThat(open(out, Frame.GALACTIC).at(Direction.ofDegrees(180, 57.2958))).isOne();
  }

  private static SkyMap open(Path file, Frame view) {
    return SkyMap.open(SkySpec.of(file.toString()), view, Path::of);
  }

  private static double sum(Path file) {
    return Double.parseDouble(map(0, "info", file).replaceFirst("(?s).*sum: (\\S+).*", "$1"));
  }

  /** Runs {@code jares map}, checks its status, and returns all that it printed. */
  private static String map(int status, Object... arguments) {
    return Commands.run(status, "map", arguments);
  }
}
