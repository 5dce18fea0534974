package jares.sky.pixel;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import jares.base.InputException;
import jares.base.Text;
import jares.io.text.TestFiles;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.FitsBytes;
import jares.sky.map.Maps;
import jares.sky.map.SkyMap;
import jares.sky.map.SkySpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the damage, a reader gives usable values or one message that names its file. */
@Tag("slow")
@net.jqwik.api.Tag("slow")
class DamagedMapsTest {
  private static final Healpix PROBES = new Healpix(8, Ordering.RING);
  private static final List<String> SIZES =
      List.of(
          "0", "-1", "1", "3", "64", "2147483647", "4294967296", "9000000000000000000", "1.5", "X");

  @Property(seed = "11", tries = 1500)
  void healSparse(@ForAll long seed) throws IOException {
    assertSurvives(
        seed,
        "float32.hsp",
        "int16.hsp",
        "uint8.hsp",
        "int64.hsp",
        "bool_packed.hsp",
        "records.hsp",
        "wide.hsp[any]");
  }

  @Property(seed = "12", tries = 500)
  void moc(@ForAll long seed) throws IOException {
    assertSurvives(seed, "nuniq.moc", "range.moc");
  }

  @Property(seed = "13", tries = 500)
  void polarImage(@ForAll long seed) throws IOException {
    assertSurvives(seed, "dust_ngp.fits", "dust_sgp.fits");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "float32.hsp",
        "int16.hsp",
        "int64.hsp",
        "records.hsp",
        "nuniq.moc",
        "range.moc",
        "dust_ngp.fits"
      })
  void aFileThatIsCutAnywhereInItsContentIsRefused(String name, @TempDir Path folder) {
    Maps maps = new Maps(folder);
    byte[] whole = Maps.fixture(name);
    int end = whole.length - 1;
    while (whole[end] == 0) {
      end--;
    }
    for (int length = end; length > 80; length -= 211) {
      maps.assertRefused(maps.write("cut", Arrays.copyOf(whole, length)), "cut", "truncated");
    }
  }

  @ParameterizedTest
  @Timeout(10)
  @CsvSource({
    "float32.hsp, ZNAXIS1=8000000000000, truncated",
    "float32.hsp, NAXIS2=500000000, NAXIS2",
    "int64.hsp, NAXIS1=8000000000000, truncated",
    "int64.hsp, NSIDE=1073741824, NSIDE",
    "records.hsp, NAXIS2=2000000000, truncated",
    "nuniq.moc, NAXIS2=2000000000, truncated",
    "dust_ngp.fits, NAXIS2=2000000000, truncated"
  })
  void aClaimToBeHugeIsRefusedAtOnce(String name, String card, String word, @TempDir Path folder) {
    Maps maps = new Maps(folder);
    byte[] huge = FitsBytes.withCard(Maps.fixture(name), card.split("=", 2)[0], card);
    maps.assertRefused(maps.write("huge", huge), "huge", word);
    maps.assertRefused(maps.write("huge", TestFiles.gzip(huge)), "huge", word);
  }

  private static void assertSurvives(long seed, String... names) throws IOException {
    Random random = new Random(seed);
    String name = names[random.nextInt(names.length)];
    String fixture = name.replace("[any]", "");
    Path file =
        Files.write(Files.createTempFile("damaged", ""), mangled(Maps.fixture(fixture), random));
    try {
      SkyMap map =
          SkyMap.open(
              SkySpec.of(name.replace(fixture, file.toString())), Frame.EQUATORIAL, Path::of);
      assertThat(Maps.values(map, PROBES))
          .doesNotContain(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    } catch (InputException e) {
      assertThat(e).hasMessageContaining(file.toString());
      assertThat(e).hasMessageNotContaining("does not fit in memory");
    } finally {
      Files.delete(file);
    }
  }

  /** Most of a FITS file is padding, so this aims at its cards and at the bytes in use. */
  private static byte[] mangled(byte[] bytes, Random random) {
    int[] cards =
        IntStream.range(0, bytes.length / 80)
            .map(i -> 80 * i)
            .filter(at -> bytes[at + 8] == '=')
            .toArray();
    int[] used =
        IntStream.range(0, bytes.length).filter(at -> bytes[at] != 0 && bytes[at] != ' ').toArray();
    for (int hits = 1 + random.nextInt(2); hits > 0; hits--) {
      int at = used[random.nextInt(used.length)];
      switch (random.nextInt(3)) {
        case 0 -> bytes[at] = (byte) random.nextInt();
        case 1 -> bytes[bytes.length - 2880 + random.nextInt(400)] = (byte) random.nextInt();
        default -> {
          String value = Text.format("%20s", SIZES.get(random.nextInt(SIZES.size())));
          System.arraycopy(
              value.getBytes(US_ASCII), 0, bytes, cards[random.nextInt(cards.length)] + 10, 20);
        }
      }
    }
    return bytes;
  }
}
