package jares.io.formats;

import static jares.io.text.TestFiles.fixture;
import static jares.io.text.TestFiles.readDamaged;

import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** A damaged table is read or refused with an InputException; any other throwable fails. */
@net.jqwik.api.Tag("slow")
class DamagedTableTest {
  @Property(seed = "1", tries = 1000, shrinking = ShrinkingMode.OFF)
  void text(@ForAll long seed) {
    read(TableTest.CSV, null, seed);
  }

  @Property(seed = "2", tries = 500, shrinking = ShrinkingMode.OFF)
  void fits(@ForAll long seed) {
    read(fixture("tables.fits"), null, seed);
  }

  @Property(seed = "3", tries = 500, shrinking = ShrinkingMode.OFF)
  void hdf5(@ForAll long seed) {
    read(fixture("columns.h5"), null, seed);
    read(fixture("compound.h5"), "survey/galaxies", seed);
  }

  @Property(seed = "4", tries = 500, shrinking = ShrinkingMode.OFF)
  void describedText(@ForAll long seed) {
    DescribedFormatsTest.fixtures().forEach(name -> read(fixture(name), null, seed));
    readDamaged(
        DescribedFormatsTest.VIZIER.getBytes(StandardCharsets.UTF_8),
        seed,
        file -> TableTest.column(file, null, "dec", "byte < 9"));
  }

  private static void read(byte[] content, String key, long seed) {
    readDamaged(content, seed, file -> TableTest.column(file, key, "dec", "class != x, byte < 9"));
  }
}
