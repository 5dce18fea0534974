package jares.sky.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.InputException;
import jares.io.AtomicFile;
import jares.sky.Direction;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HealpixFitsTest {
  private static final Healpix TWELVE = new Healpix(1, Ordering.RING);
  private static final String RING = "ORDERING=RING";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "B,1,255",
    "I,2,-300",
    "J,4,70000",
    "K,8,8589934592",
    "E,4,0.25",
    "D,8,-0.5",
    "L,1,1"
  })
  void everyColumnTypeIsReadInRowsOfAnyLength(char type, int bytes, double value)
      throws IOException {
    ByteBuffer data = ByteBuffer.allocate(12 * bytes).position(7 * bytes);
    switch (type) {
      case 'B' -> data.put((byte) value);
      case 'I' -> data.putShort((short) value);
      case 'J' -> data.putInt((int) value);
      case 'K' -> data.putLong((long) value);
      case 'E' -> data.putFloat((float) value);
      case 'D' -> data.putDouble(value);
      default -> data.put((byte) 'T');
    }
    for (int rows : new int[] {1, 3, 12}) {
      SkyMap map = open(FitsBytes.table(data.array(), rows, "TFORM1=" + 12 / rows + type, RING));
      assertThat(map.at(TWELVE.centre(7))).isEqualTo(value);
      assertThat(map.at(TWELVE.centre(6))).isNotEqualTo(value);
    }
  }

  @Test
  void bitsScalingAndNullsAreHonoured() throws IOException {
    assertThat(values(FitsBytes.table(new byte[] {(byte) 0x81, 0x10}, 1, "TFORM1=12X", RING)))
        .containsExactly(1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1);
    byte[] data = ByteBuffer.allocate(24).putShort((short) 4).putShort((short) -99).array();
    assertThat(
            values(
                FitsBytes.table(
                    data, 12, "TFORM1=I", "TSCAL1=0.5", "TZERO1=10", "TNULL1=-99", RING)))
        .startsWith(12, Double.NaN, 10);
  }

  @Test
  void unseenAndNanHaveNoValue() throws IOException {
    ByteBuffer data = ByteBuffer.allocate(96).putDouble(-1.6375e30).putDouble(-1.6375e30f);
    data.putDouble(Double.NaN).putDouble(-3);
    assertThat(values(FitsBytes.table(data.array(), 12, "TFORM1=D", RING)))
        .startsWith(Double.NaN, Double.NaN, Double.NaN, -3, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "C,EQUATORIAL",
    "cel,EQUATORIAL",
    "Q,EQUATORIAL",
    "ICRS,EQUATORIAL",
    "G,GALACTIC",
    "Galactic,GALACTIC",
    "E,ECLIPTIC"
  })
  void theHeadersFrameTurnsTheLookUp(String word, Frame frame) throws IOException {
    SkyMap map = open(FitsBytes.numbered(RING, "COORDSYS=" + word));
    assertThat(map.description().frame().summary()).isEqualTo(frame + " (from the header)");
    Direction centre = new Healpix(2, Ordering.RING).centre(17);
    assertThat(map.at(centre.rotated(frame.to(Frame.EQUATORIAL)))).isEqualTo(17);
  }

  @Test
  void theUserOverrulesTheHeaderAndTheAlternativesUndoThat() throws IOException {
    Path file = Files.write(folder.resolve("m"), FitsBytes.numbered(RING, "COORDSYS=G"));
    SkySpec spec = new SkySpec(file.toString(), Frame.ECLIPTIC, Ordering.NESTED);
    SkyMap map = SkyMap.open(spec, Frame.GALACTIC, Path::of);
    assertThat(map.description().overrulesHeader()).isTrue();
    Healpix grid = new Healpix(2, Ordering.RING);
    assertThat(map.alternatives())
        .hasSize(5)
        .filteredOn(other -> IntStream.range(0, 48).allMatch(p -> other.at(grid.centre(p)) == p))
        .singleElement()
        .satisfies(fit -> assertThat(fit.description().summary()).contains("RING", "GALACTIC"));
  }

  @Test
  void aPartialMapAtTheLargestNsideHasOnlyItsPixels() throws IOException {
    Healpix grid = new Healpix(8192, Ordering.NESTED);
    SkyMap map = open(partial(8192, "NESTED", grid.pixels() - 1, 1023, 5));
    assertThat(IntStream.of(grid.pixels() - 1, 1023, 5, 6).mapToDouble(p -> map.at(grid.centre(p))))
        .containsExactly(0.0, 1.0, 2.0, Double.NaN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"map.fits", "map.fits.gz"})
  void ringNestedAndExplicitCopiesOfAMapAgree(String name) throws IOException {
    Healpix ring = new Healpix(16, Ordering.RING);
    Healpix nested = new Healpix(16, Ordering.NESTED);
    SkyMap explicit = open(partial(16, "RING", IntStream.range(0, 3000).toArray()));
    Path file = folder.resolve(name);
    for (Healpix grid : new Healpix[] {ring, nested}) {
      new MapFile(grid, Frame.EQUATORIAL, "T", pixel -> explicit.at(grid.centre(pixel)))
          .write(file, AtomicFile::publish);
      SkyMap copy = SkyMap.open(SkySpec.of(file + "[t]"), Frame.EQUATORIAL, Path::of);
      Random random = new Random(2);
      for (int i = 0; i < 5000; i++) {
        double[] v = random.ints(3, -9, 10).asDoubleStream().toArray();
        assertThat((Double) copy.at(v[0], v[1], v[2]))
            .isEqualTo((Double) explicit.at(v[0], v[1], v[2]));
      }
    }
  }

  @Test
  void whatIsNoWholeMapIsNamed() {
    assertRefused(FitsBytes.image(), "it is an image");
    assertRefused(FitsBytes.numbered(), "RING or NESTED");
    assertRefused(FitsBytes.numbered(RING, "NSIDE=4"), "48 values");
    assertRefused(FitsBytes.numbered(RING, "COORDSYS=SGAL"), "no known frame");
    assertRefused(FitsBytes.numbered("ORDERING=NUNIQ"), "multi-order");
    assertRefused(Arrays.copyOf(FitsBytes.numbered(RING), 2 * 2880 + 191), "truncated");
    assertRefused(Arrays.copyOf(FitsBytes.numbered(RING), 3000), "truncated");
    assertRefused(partial(16384, "RING", 0), "from 1 to 8192");
    assertRefused(partial(3, "NESTED", 0), "power of two");
    assertRefused(partial(1, "RING", 12), "pixel 12");
    assertRefused(partial(1, "RING", 3, 3), "pixel 3 twice");
    assertRefused(
        FitsBytes.table(new byte[96], 12, "TTYPE1=RA", "TFORM1=E", "TTYPE2=DEC", "TFORM2=E"),
        "a catalogue or another table, with columns RA, DEC");
  }

  /** Each listed pixel's value is its place in the list. */
  static byte[] partial(int nside, String ordering, int... pixels) {
    ByteBuffer data = ByteBuffer.allocate(8 * pixels.length);
    for (int i = 0; i < pixels.length; i++) {
      data.putInt(pixels[i]).putFloat(i);
    }
    return FitsBytes.table(
        data.array(),
        pixels.length,
        "TFORM1=J",
        "TFORM2=E",
        "INDXSCHM=EXPLICIT",
        "NSIDE=" + nside,
        "ORDERING=" + ordering);
  }

  private void assertRefused(byte[] content, String message) {
    assertThatThrownBy(() -> open(content))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("input.fits", message);
  }

  private double[] values(byte[] content) throws IOException {
    SkyMap map = open(content);
    return IntStream.range(0, 12).mapToDouble(pixel -> map.at(TWELVE.centre(pixel))).toArray();
  }

  private SkyMap open(byte[] content) throws IOException {
    Path file = Files.write(folder.resolve("input.fits"), content);
    return SkyMap.open(SkySpec.of(file.toString()), Frame.EQUATORIAL, Path::of);
  }
}
