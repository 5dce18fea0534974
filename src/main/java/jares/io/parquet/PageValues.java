package jares.io.parquet;

import static jares.io.binary.Undecodable.require;

import jares.io.binary.Undecodable;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;

/** Hands one column's pages to Apache's decoders. */
final class PageValues {
  private final ColumnDescriptor column;
  private @Nullable Dictionary dictionary;

  PageValues(ParquetField field) {
    PrimitiveTypeName stored =
        field.type() == Type.BYTE_ARRAY
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(field.type().name());
    PrimitiveType type =
        new PrimitiveType(
            Repetition.OPTIONAL, stored, field.element().getType_length(), field.name());
    column = new ColumnDescriptor(new String[] {field.name()}, type, 0, 1);
  }

  void setDictionary(ByteBuffer page, int entries) throws IOException {
    require(entries >= 0 && entries <= page.remaining(), "a dictionary is too short");
    dictionary =
        Encoding.PLAIN.initDictionary(
            column, new DictionaryPage(BytesInput.from(page), entries, Encoding.PLAIN));
  }

  void forgetDictionary() {
    dictionary = null;
  }

  ValuesReader reader(ChunkPages.DataPage page) throws IOException {
    Encoding encoding = Encoding.valueOf(page.encoding().name());
    require(dictionary != null || !encoding.usesDictionary(), "a dictionary is missing");
    ValuesReader reader =
        encoding.usesDictionary()
            ? encoding.getDictionaryBasedValuesReader(column, ValuesType.VALUES, dictionary)
            : encoding.getValuesReader(column, ValuesType.VALUES);
    int rows = (int) (page.endRow() - page.firstRow());
    reader.initFromPage(rows, ByteBufferInputStream.wrap(page.values()));
    return reader;
  }

  static Undecodable unread(org.apache.parquet.format.Encoding encoding) {
    return new Undecodable(
        "uses the encoding "
            + encoding
            + ", which is not supported; save it with plain or dictionary encoding");
  }
}
