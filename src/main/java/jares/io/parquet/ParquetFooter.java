package jares.io.parquet;

import static jares.io.binary.Undecodable.require;

import jares.io.binary.SeekableFile;
import jares.io.binary.Undecodable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TField;
import shaded.parquet.org.apache.thrift.protocol.TProtocol;
import shaded.parquet.org.apache.thrift.protocol.TProtocolUtil;

/** A file's description. Its row groups are parsed one by one, so their number costs no memory. */
final class ParquetFooter {
  private static final int MAGIC_BYTES = 4;
  private static final int TAIL_BYTES = Integer.BYTES + MAGIC_BYTES;
  private static final int DEEPEST_STRUCTURE = 32;
  private static final byte END_OF_STRUCTURE = 0;

  private final List<SchemaElement> schema = new ArrayList<>();
  private final Map<String, String> notes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final ThriftInput groups;
  private long firstGroup;
  private long statedRows = -1;
  private long rows;

  ParquetFooter(SeekableFile file) {
    long end = file.size() - TAIL_BYTES;
    String magic = end < MAGIC_BYTES ? "" : magicAt(file, end + Integer.BYTES);
    if (magic.equals("PARE")) {
      throw encrypted();
    }
    if (!magic.equals("PAR1")) {
      throw new Undecodable(
          "is a truncated Parquet file: it does not end in PAR1; copy or download it again");
    }
    long start = end - Integer.toUnsignedLong(file.read(end, Integer.BYTES).getInt());
    require(start >= MAGIC_BYTES, "its footer claims to be longer than the file");
    try {
      parse(new ThriftInput(file, start, end));
    } catch (TException e) {
      throw ThriftInput.unparsed(e);
    }
    require(rows == statedRows, "its row groups hold " + rows + " rows, and not " + statedRows);
    groups = new ThriftInput(file, firstGroup, end);
  }

  static Undecodable encrypted() {
    return new Undecodable("is encrypted, which is not supported; save it without encryption");
  }

  /** The tree of fields, depth first from its root. */
  List<SchemaElement> schema() {
    return schema;
  }

  /** The writer's keys, in any case, and their values. */
  Map<String, String> notes() {
    return notes;
  }

  long rows() {
    return rows;
  }

  /** To be called only while there are rows left. */
  RowGroup nextGroup() {
    return groups.parse(new RowGroup());
  }

  private static String magicAt(SeekableFile file, long position) {
    return new String(file.read(position, MAGIC_BYTES).array(), StandardCharsets.ISO_8859_1);
  }

  private void parse(ThriftInput input) throws TException {
    TProtocol protocol = input.protocol();
    protocol.readStructBegin();
    for (TField field = protocol.readFieldBegin();
        field.type != END_OF_STRUCTURE;
        field = protocol.readFieldBegin()) {
      FileMetaData._Fields known = FileMetaData._Fields.findByThriftId(field.id);
      if (known == FileMetaData._Fields.NUM_ROWS) {
        statedRows = protocol.readI64();
      } else if (known == FileMetaData._Fields.SCHEMA) {
        for (int left = protocol.readListBegin().size; left > 0; left--) {
          schema.add(input.parse(new SchemaElement()));
        }
      } else if (known == FileMetaData._Fields.ROW_GROUPS) {
        countRows(protocol.readListBegin().size, input);
      } else if (known == FileMetaData._Fields.KEY_VALUE_METADATA) {
        for (int left = protocol.readListBegin().size; left > 0; left--) {
          KeyValue note = input.parse(new KeyValue());
          notes.put(note.getKey(), note.isSetValue() ? note.getValue() : "");
        }
      } else {
        TProtocolUtil.skip(protocol, field.type, DEEPEST_STRUCTURE);
      }
    }
  }

  private void countRows(int groupCount, ThriftInput input) {
    firstGroup = input.position();
    for (int group = 0; group < groupCount; group++) {
      long held = input.parse(new RowGroup()).getNum_rows();
      require(held >= 0, "a row group has a negative length");
      rows = Math.addExact(rows, held);
    }
  }
}
