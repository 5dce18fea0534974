package jares.io.parquet;

import static jares.io.binary.Undecodable.require;

import jares.io.binary.ByteBuffers;
import jares.io.binary.SeekableFile;
import jares.io.binary.Undecodable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/** Walks the pages of one column, in one row group after another. */
final class ChunkPages {
  private final SeekableFile file;
  private final ParquetField field;
  private final PageValues values;
  private final PageUnpacker dataUnpacker;
  private final PageUnpacker dictionaryUnpacker;
  private CompressionCodec codec = CompressionCodec.UNCOMPRESSED;
  private long position;
  private long end;
  private long groupRows;
  private long rowsPassed;

  /**
   * The rows of a group from {@code firstRow} up to {@code endRow}.
   *
   * @param presence for each row, 1 if it has a value and 0 if it is null; null if none can be
   */
  record DataPage(
      long firstRow,
      long endRow,
      @Nullable RunLengthBitPackingHybridDecoder presence,
      Encoding encoding,
      ByteBuffer values) {
    boolean nextIsPresent() throws IOException {
      return presence == null || presence.readInt() == 1;
    }
  }

  /** Dictionaries go to {@code values} as they are met. */
  ChunkPages(SeekableFile file, ParquetField field, PageValues values) {
    this.file = file;
    this.field = field;
    this.values = values;
    dataUnpacker = new PageUnpacker(file.path());
    dictionaryUnpacker = new PageUnpacker(file.path());
  }

  void start(RowGroup group) {
    ColumnChunk chunk = group.getColumns().get(field.leaf());
    if (chunk.isSetCrypto_metadata()) {
      throw ParquetFooter.encrypted();
    }
    if (chunk.isSetFile_path() && !chunk.getFile_path().isEmpty()) {
      throw new Undecodable(
          "is kept in other files, such as "
              + chunk.getFile_path()
              + "; join the parts into one Parquet file");
    }
    require(chunk.isSetMeta_data(), "a row group does not describe it");
    ColumnMetaData about = chunk.getMeta_data();
    groupRows = group.getNum_rows();
    require(
        about.getType() == field.type()
            && about.getPath_in_schema().equals(List.of(field.name()))
            && about.getNum_values() == groupRows,
        "a row group disagrees with the schema");
    codec = about.getCodec();
    // Writers give 0 for a dictionary that is not there.
    long dictionary = about.getDictionary_page_offset();
    long data = about.getData_page_offset();
    position = dictionary > 0 ? Math.min(dictionary, data) : data;
    file.requireWithin(position, about.getTotal_compressed_size());
    end = position + about.getTotal_compressed_size();
    rowsPassed = 0;
    values.forgetDictionary();
  }

  /** The page that holds a row of the group. Those before it are not decompressed. */
  DataPage advanceTo(long row) throws IOException {
    while (true) {
      ThriftInput input = new ThriftInput(file, position, end);
      PageHeader header = input.parse(new PageHeader());
      long start = input.position();
      position = start + header.getCompressed_page_size();
      require(position >= start && position <= end, "a page lies outside its column");
      long firstRow = rowsPassed;
      rowsPassed += rowsIn(header);
      require(rowsPassed >= firstRow && rowsPassed <= groupRows, "a page has too many rows");
      if (header.getType() == PageType.DICTIONARY_PAGE) {
        require(header.isSetDictionary_page_header(), "a dictionary has no header");
        ByteBuffer stored = stored(header, start);
        values.setDictionary(
            dictionaryUnpacker.unpack(codec, stored, header.getUncompressed_page_size()),
            header.getDictionary_page_header().getNum_values());
      } else if (row < rowsPassed) {
        return header.getType() == PageType.DATA_PAGE
            ? firstVersion(header, stored(header, start), firstRow)
            : secondVersion(header, stored(header, start), firstRow);
      }
    }
  }

  private static int rowsIn(PageHeader header) {
    if (header.getType() == PageType.DATA_PAGE) {
      require(header.isSetData_page_header(), "a page has no header");
      return header.getData_page_header().getNum_values();
    }
    if (header.getType() == PageType.DATA_PAGE_V2) {
      require(header.isSetData_page_header_v2(), "a page has no header");
      return header.getData_page_header_v2().getNum_values();
    }
    return 0;
  }

  private ByteBuffer stored(PageHeader header, long start) {
    int length = header.getCompressed_page_size();
    ByteBuffer stored =
        length <= PageUnpacker.LARGEST_ON_HEAP ? file.read(start, length) : file.map(start, length);
    if (header.isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(stored.duplicate());
      if ((int) checksum.getValue() != header.getCrc()) {
        throw Undecodable.wrongChecksum();
      }
    }
    return stored;
  }

  private DataPage firstVersion(PageHeader header, ByteBuffer stored, long firstRow) {
    DataPageHeader data = header.getData_page_header();
    ByteBuffer page = dataUnpacker.unpack(codec, stored, header.getUncompressed_page_size());
    if (field.isNullable() && data.getDefinition_level_encoding() != Encoding.RLE) {
      throw PageValues.unread(data.getDefinition_level_encoding());
    }
    ByteBuffer levels = ByteBuffers.take(page, field.isNullable() ? page.getInt() : 0);
    return new DataPage(firstRow, rowsPassed, presence(levels), data.getEncoding(), page);
  }

  /** Here the levels stand before the compressed part. */
  private DataPage secondVersion(PageHeader header, ByteBuffer stored, long firstRow) {
    DataPageHeaderV2 data = header.getData_page_header_v2();
    ByteBuffers.take(stored, data.getRepetition_levels_byte_length());
    ByteBuffer levels = ByteBuffers.take(stored, data.getDefinition_levels_byte_length());
    ByteBuffer page =
        dataUnpacker.unpack(
            data.isIs_compressed() ? codec : CompressionCodec.UNCOMPRESSED,
            stored,
            header.getUncompressed_page_size() - stored.position());
    return new DataPage(firstRow, rowsPassed, presence(levels), data.getEncoding(), page);
  }

  private @Nullable RunLengthBitPackingHybridDecoder presence(ByteBuffer levels) {
    return field.isNullable()
        ? new RunLengthBitPackingHybridDecoder(1, ByteBufferInputStream.wrap(levels))
        : null;
  }
}
