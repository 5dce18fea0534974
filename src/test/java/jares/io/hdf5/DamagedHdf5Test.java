package jares.io.hdf5;

import static jares.io.hdf5.Hdf5Fixtures.unpacked;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.InputException;
import jares.io.binary.TableContent;
import jares.io.text.TestFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A damaged file is read or refused with an InputException; any other throwable fails. */
@Tag("slow")
@net.jqwik.api.Tag("slow")
class DamagedHdf5Test {
  private static final String[][] TABLES = {
    {"earliest", "columns"},
    {"earliest", "types/compound"},
    {"earliest", "survey/attributes"},
    {"astropy", null},
    {"pandas", "fixed"},
    {"pandas", "table"}
  };

  @Property(seed = "12", tries = 50, shrinking = ShrinkingMode.OFF)
  void mangledBytes(@ForAll long seed) throws IOException {
    for (String[] table : TABLES) {
      TestFiles.readDamaged(
          unpacked(table[0]), seed, file -> new TableContent(file, table[1]).readEachColumn(1000));
    }
  }

  @Test
  void aWrongChecksumIsCalledDamage(@TempDir Path folder) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(unpacked("earliest")).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at <= bytes.limit() - Double.BYTES; at++) {
      if (bytes.getDouble(at) == 150.25) {
        bytes.putDouble(at, 150.5);
      }
    }
    TableContent table = new TableContent(TestFiles.write(folder, bytes.array()), "checked");
    assertThatThrownBy(() -> table.numbers("ra"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("column 1 (ra) is damaged: a checksum");
  }
}
