package jares.io.hdf5;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * The few records of the HDF5 File Format Specification (version 3.0, readable by HDF5 1.8 and
 * later) that groups and contiguous datasets need. jhdf can only write arrays that it holds whole.
 */
@SuppressWarnings("ByteBufferBackingArray") // All buffers here are whole heap arrays.
final class Messages {
  static final int SUPERBLOCK_BYTES = 48;

  // Datatype messages (IV.A.2.d): class and version, flags, size, then the class's properties.
  static final byte[] FLOAT64 = hex("11 203f00 08000000 0000 4000 34 0b 00 34 ff030000");
  static final byte[] INT64 = hex("10 080000 08000000 0000 4000");
  static final byte[] INT32 = hex("10 080000 04000000 0000 2000");

  /** An enumeration over int8 of FALSE = 0 and TRUE = 1, which h5py reads as bool. */
  static final byte[] BOOLEAN =
      hex("18 020000 01000000 10 080000 01000000 0000 0800 46414c5345000000 5452554500000000 0001");

  private static final long UNDEFINED_ADDRESS = -1;
  private static final int DATASPACE = 1;
  private static final int LINK_INFO = 2;
  private static final int DATATYPE = 3;
  private static final int FILL_VALUE = 5;
  private static final int LINK = 6;
  private static final int LAYOUT = 8;
  private static final int GROUP_INFO = 10;

  private Messages() {}

  static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The type of a null-padded UTF-8 string. */
  static byte[] stringType(int bytes) {
    return buffer(8).put(hex("13 110000")).putInt(bytes).array();
  }

  /** Version 2, with 8-byte addresses and lengths (II.A). */
  static byte[] superblock(long fileSize, long rootGroup) {
    ByteBuffer out = buffer(SUPERBLOCK_BYTES).put(hex("894844460d0a1a0a 02 08 08 00"));
    return sealed(out.putLong(0).putLong(UNDEFINED_ADDRESS).putLong(fileSize).putLong(rootGroup));
  }

  /** A group that keeps its links in its own header; they map names to header addresses. */
  static byte[] group(Map<String, Long> links) {
    List<byte[]> messages = new ArrayList<>();
    ByteBuffer noIndex = buffer(18).putShort((short) 0);
    messages.add(message(LINK_INFO, noIndex.putLong(UNDEFINED_ADDRESS).putLong(UNDEFINED_ADDRESS)));
    messages.add(message(GROUP_INFO, buffer(2)));
    links.forEach(
        (name, address) -> {
          byte[] text = name.getBytes(UTF_8);
          // Version 1; a character set and a two-byte length follow; UTF-8.
          ByteBuffer link = buffer(13 + text.length).put(hex("01 11 01"));
          messages.add(
              message(LINK, link.putShort((short) text.length).put(text).putLong(address)));
        });
    return objectHeader(messages);
  }

  /** A dataset whose values are the given bytes of the file. */
  static byte[] dataset(byte[] type, int[] shape, long address, long bytes) {
    ByteBuffer space = buffer(4 + 8 * shape.length);
    // Version, rank, flags, and whether it is an array.
    space.put(new byte[] {2, (byte) shape.length, 0, (byte) Math.min(1, shape.length)});
    Arrays.stream(shape).forEach(space::putLong);
    ByteBuffer layout = buffer(18).put(hex("03 01")); // Version 3, contiguous.
    layout.putLong(bytes == 0 ? UNDEFINED_ADDRESS : address).putLong(bytes);
    return objectHeader(
        List.of(
            message(DATASPACE, space),
            message(DATATYPE, ByteBuffer.wrap(type)),
            message(FILL_VALUE, ByteBuffer.wrap(hex("03 0a"))), // Version 3, no value set.
            message(LAYOUT, layout)));
  }

  private static byte[] message(int type, ByteBuffer body) {
    ByteBuffer out = buffer(4 + body.capacity()).put((byte) type);
    return out.putShort((short) body.capacity()).put((byte) 0).put(body.array()).array();
  }

  /** Version 2, with a four-byte size and no time stamps: equal content gives equal files. */
  private static byte[] objectHeader(List<byte[]> messages) {
    int size = messages.stream().mapToInt(message -> message.length).sum();
    ByteBuffer out = buffer(14 + size).put("OHDR".getBytes(US_ASCII)).put(hex("02 02"));
    out.putInt(size);
    messages.forEach(out::put);
    return sealed(out);
  }

  private static byte[] sealed(ByteBuffer record) {
    byte[] body = Arrays.copyOf(record.array(), record.position());
    return record.putInt(ChecksumUtils.checksum(body)).array();
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }
}
