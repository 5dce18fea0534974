package jares.io.parquet;

import static jares.io.parquet.ParquetTableTest.fixture;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.InputException;
import jares.io.binary.TableContent;
import jares.io.text.TestFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A damaged file is read or refused with an InputException; any other throwable fails. */
class DamagedParquetTest {
  private static final int MAGIC_BYTES = 4;
  private static final int TAIL_BYTES = 8;
  private static final long ENDLESS = 1L << 50;

  @TempDir Path folder;

  @Property(seed = "12", tries = 300, shrinking = ShrinkingMode.OFF)
  void mangledBytes(@ForAll long seed) throws IOException {
    for (String name : List.of("pages-v1", "pages-v2", "types", "astropy", "arrow", "votable")) {
      TestFiles.readDamaged(bytes(name), seed, f -> new TableContent(f, null).readEachColumn(1000));
    }
  }

  @Test
  void aFileCutAnywhereIsCalledTruncated() throws IOException {
    byte[] whole = bytes("arrow");
    for (int length = MAGIC_BYTES + 1; length < whole.length; length += 13) {
      refused(Arrays.copyOf(whole, length), "truncated");
    }
  }

  @Test
  void aWrongChecksumIsCalledDamage() throws IOException {
    byte[] bytes = bytes("arrow");
    ByteArrayInputStream page = new ByteArrayInputStream(bytes, MAGIC_BYTES, bytes.length);
    Util.readPageHeader(page);
    bytes[bytes.length - page.available()] ^= 1;
    refused(bytes, "column 1 (ra) is damaged: a checksum");
  }

  @Test
  void claimsBeyondTheFileAreRefused() throws IOException {
    byte[] bytes = bytes("arrow");
    littleEndian(bytes).putInt(bytes.length - TAIL_BYTES, Integer.MAX_VALUE);
    refused(bytes, "longer than the file");
    refused(withFooter(footer -> footer.setNum_rows(ENDLESS)), "hold 3 rows, and not");
    refused(withFooter(DamagedParquetTest::claimEndlessRows), "column 1 (ra) cannot be decoded");
  }

  @Test
  void aPageIsNotGivenTheGigabytesThatItClaims() throws IOException {
    byte[] bytes = bytes("pandas");
    PageHeader page =
        Util.readPageHeader(new ByteArrayInputStream(bytes, MAGIC_BYTES, bytes.length));
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    Util.writePageHeader(page.setUncompressed_page_size(Integer.MAX_VALUE), header);
    System.arraycopy(header.toByteArray(), 0, bytes, MAGIC_BYTES, header.size());
    refused(bytes, "a page claims too much");
  }

  @Test
  void encryptionAndPartsInOtherFilesAreNamed() throws IOException {
    byte[] bytes = bytes("arrow");
    bytes[MAGIC_BYTES - 1] = 'E';
    bytes[bytes.length - 1] = 'E';
    refused(bytes, "is encrypted");
    refused(
        withFooter(f -> f.getRow_groups().get(0).getColumns().get(0).setFile_path("part.0")),
        "kept in other files, such as part.0");
  }

  private static void claimEndlessRows(FileMetaData footer) {
    RowGroup group = footer.setNum_rows(ENDLESS).getRow_groups().get(0).setNum_rows(ENDLESS);
    group.getColumns().forEach(column -> column.getMeta_data().setNum_values(ENDLESS));
  }

  private static byte[] withFooter(Consumer<FileMetaData> change) throws IOException {
    byte[] bytes = bytes("arrow");
    int length = littleEndian(bytes).getInt(bytes.length - TAIL_BYTES);
    int start = bytes.length - TAIL_BYTES - length;
    FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(bytes, start, length));
    change.accept(footer);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, start);
    Util.writeFileMetaData(footer, out);
    out.write(littleEndian(new byte[Integer.BYTES]).putInt(out.size() - start).array());
    out.write(bytes, 0, MAGIC_BYTES);
    return out.toByteArray();
  }

  private void refused(byte[] bytes, String says) {
    Path file = TestFiles.write(folder, bytes);
    assertThatThrownBy(() -> new TableContent(file, null).numbers("ra"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(file.toString(), says);
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(fixture(name));
  }
}
