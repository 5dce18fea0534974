package jares.io.hdf5.format;

import static jares.io.binary.ByteBuffers.take;

import io.jhdf.FractalHeap;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.AttributeNameForIndexedAttributesRecord;
import io.jhdf.object.message.DataSpace;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The values of an attribute, one after another. */
public record StoredAttribute(Hdf5Type type, int count, ByteBuffer bytes) {
  /** Empty unless the values are numbers or strings. */
  public List<String> texts() {
    return type.isScalar()
        ? IntStream.range(0, count).mapToObj(i -> type.text(bytes, i * type.size())).toList()
        : List.of();
  }

  /** The unparsed attributes of an object, by name. */
  static NavigableMap<String, ByteBuffer> messagesOf(Hdf5File file, HeaderMessages header) {
    List<ByteBuffer> messages = new ArrayList<>(header.all(HeaderMessages.ATTRIBUTE));
    header
        .first(HeaderMessages.ATTRIBUTE_INFO)
        .ifPresent(info -> addFromHeap(file, info, messages));
    NavigableMap<String, ByteBuffer> byName = new TreeMap<>();
    for (ByteBuffer message : messages) {
      byName.put(Utils.readUntilNull(message.slice().position(nameAt(message))), message);
    }
    return byName;
  }

  static StoredAttribute of(Hdf5File file, ByteBuffer stored) {
    ByteBuffer message = stored.slice().order(ByteOrder.LITTLE_ENDIAN);
    int sharing = message.get(0) == 1 ? 0 : message.get(1);
    part(message.position(nameAt(message)), message.getChar(2));
    ByteBuffer typePart = part(message, message.getChar(4));
    ByteBuffer spacePart = part(message, message.getChar(6));
    if ((sharing & 1) != 0) {
      typePart = HeaderMessages.shared(file, typePart, HeaderMessages.DATATYPE);
    }
    if ((sharing & 2) != 0) {
      throw HeaderMessages.sharedTable();
    }
    Hdf5Type type = new TypeMessage(file, typePart).next();
    int count =
        Math.toIntExact(DataSpace.readDataSpace(spacePart, file.superblock()).getTotalLength());
    return new StoredAttribute(type, count, take(message, Math.multiplyExact(count, type.size())));
  }

  private static int nameAt(ByteBuffer message) {
    return message.get(0) < 3 ? 8 : 9;
  }

  /** The first version pads each part to a multiple of 8 bytes. */
  private static ByteBuffer part(ByteBuffer message, int length) {
    return take(message, message.get(0) == 1 ? (length + 7) / 8 * 8 : length);
  }

  private static void addFromHeap(Hdf5File file, ByteBuffer info, List<ByteBuffer> messages) {
    boolean countsAttributes = (info.get(1) & 1) != 0;
    long heapAddress = file.address(info.position(countsAttributes ? 2 + Short.BYTES : 2));
    if (heapAddress == Hdf5File.NOWHERE) {
      return;
    }
    FractalHeap heap = new FractalHeap(file.storage(), heapAddress);
    for (AttributeNameForIndexedAttributesRecord record :
        new BTreeV2<AttributeNameForIndexedAttributesRecord>(file.storage(), file.address(info))
            .getRecords()) {
      if (record.getFlags().get(1)) {
        throw HeaderMessages.sharedTable();
      }
      ByteBuffer id = record.getHeapId();
      // The library finds only one of a heap's objects of over 4 kB. No unit or frame is so long.
      boolean huge = (id.get(id.position()) & 0x30) == 0x10;
      if (!huge) {
        messages.add(heap.getId(id).slice());
      }
    }
  }
}
