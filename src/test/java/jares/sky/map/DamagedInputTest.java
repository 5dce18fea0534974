package jares.sky.map;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import jares.base.InputException;
import jares.cosmology.SpectrumTable;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.shape.Shapes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Whatever the damage, a parser gives usable values or one message that names its input. */
@net.jqwik.api.Tag("slow")
class DamagedInputTest {
  private static final byte[] LIKELY = "0123456789-+.eE ,()*\n'#=".getBytes(US_ASCII);

  @Property(seed = "1", tries = 600)
  void healpixFits(@ForAll long seed, @ForAll boolean explicit) throws IOException {
    byte[] clean =
        explicit
            ? HealpixFitsTest.partial(2, "NESTED", 5, 1, 47)
            : FitsBytes.numbered("NSIDE=2", "ORDERING=RING", "COORDSYS=G");
    Random random = new Random(seed);
    // Most of a FITS file is padding, so aim at the values of the table's cards.
    clean[2880 + 80 * random.nextInt(13) + (random.nextBoolean() ? 11 : 27) + random.nextInt(3)] =
        LIKELY[random.nextInt(LIKELY.length)];
    assertSurvives(random.nextBoolean() ? clean : damaged(clean, seed), DamagedInputTest::lookUp);
  }

  @Property(seed = "2", tries = 200)
  void gzippedFits(@ForAll long seed) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(bytes)) {
      gzip.write(FitsBytes.numbered("ORDERING=RING"));
    }
    Direction centre = new Healpix(2, Ordering.RING).centre(29);
    assertSurvives(
        damaged(bytes.toByteArray(), seed),
        file -> assertThat(open(file.toString()).at(centre)).isEqualTo(29));
  }

  @Property(seed = "3", tries = 400)
  void polygons(@ForAll long seed) throws IOException {
    assertSurvives(
        damaged(TextFormatsTest.POLYGONS.getBytes(US_ASCII), seed), DamagedInputTest::lookUp);
  }

  @Property(seed = "4", tries = 400)
  void textMap(@ForAll long seed) throws IOException {
    assertSurvives(
        damaged("1.5e2\n".repeat(12).getBytes(US_ASCII), seed), DamagedInputTest::lookUp);
  }

  @Property(seed = "5", tries = 400)
  void spectrumTable(@ForAll long seed) throws IOException {
    assertSurvives(
        damaged("# k P\n0.01 2.0e4\n0.1 5.0e3\n1 60\n".getBytes(US_ASCII), seed),
        file -> assertThat(SpectrumTable.read(file, 0.7).at(0.1)).isPositive().isFinite());
  }

  @Property(seed = "6", tries = 400)
  void shapes(@ForAll long seed) {
    byte[] clean = "cap(10, 20, 30) * box(350, 40, -5, 60) * galactic_cut(5)".getBytes(US_ASCII);
    String text = new String(damaged(clean, seed), US_ASCII);
    try {
      assertThat(Shapes.parse(text, Frame.EQUATORIAL).at(1, 0, 0)).isIn(0.0, 1.0);
    } catch (InputException e) {
      assertThat(e).hasMessageContaining("is no valid shape");
    }
  }

  private static byte[] damaged(byte[] clean, long seed) {
    Random random = new Random(seed);
    byte[] bytes = clean.clone();
    for (int hits = 1 + random.nextInt(3); hits > 0 && bytes.length > 1; hits--) {
      int at = random.nextInt(bytes.length);
      switch (random.nextInt(6)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at);
        case 1 -> bytes[at] = (byte) random.nextInt(256);
        case 2 -> System.arraycopy(bytes, at + 1, bytes, at, bytes.length - at - 1);
        default -> bytes[at] = LIKELY[random.nextInt(LIKELY.length)];
      }
    }
    return bytes;
  }

  private static void assertSurvives(byte[] content, Consumer<Path> reader) throws IOException {
    Path file = Files.write(Files.createTempFile("damaged", ""), content);
    try {
      reader.accept(file);
    } catch (InputException e) {
      assertThat(e).hasMessageContaining(file.toString());
    } finally {
      Files.delete(file);
    }
  }

  private static void lookUp(Path file) {
    SkyMap map = open(file.toString());
    Healpix grid = new Healpix(2, Ordering.RING);
    for (int pixel = 0; pixel < grid.pixels(); pixel++) {
      assertThat(map.at(grid.centre(pixel))).isNotInfinite();
    }
  }

  private static SkyMap open(String name) {
    return SkyMap.open(new SkySpec(name, null, Ordering.RING), Frame.EQUATORIAL, Path::of);
  }
}
