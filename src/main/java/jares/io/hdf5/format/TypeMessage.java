package jares.io.hdf5.format;

import static jares.io.binary.ByteBuffers.skip;
import static jares.io.binary.Undecodable.require;

import io.jhdf.Utils;
import jares.io.binary.ByteBuffers;
import jares.io.binary.Undecodable;
import jares.io.hdf5.format.Hdf5Type.BitRange;
import jares.io.hdf5.format.Hdf5Type.TypeMember;
import jares.io.hdf5.format.Hdf5Type.WholeType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Parses a datatype message. Even a type that is not read is passed over exactly. */
record TypeMessage(Hdf5File file, ByteBuffer bytes) {
  private static final int NEWEST_VERSION = 5;
  private static final int LONGEST_FLOAT_BYTES = 16;

  /** The bits of the exponent, by the bytes of an IEEE 754 number. */
  private static final Map<Integer, Integer> IEEE_EXPONENTS = Map.of(2, 5, 4, 8, 8, 11);

  /** In the order of their numbers in the format. */
  private static final List<StoredClass> CLASSES = List.of(StoredClass.values());

  private enum StoredClass {
    INTEGER,
    FLOAT,
    TIME,
    STRING,
    BITFIELD,
    OPAQUE,
    COMPOUND,
    REFERENCE,
    ENUMERATION,
    VARIABLE,
    ARRAY,
    COMPLEX
  }

  Hdf5Type next() {
    int head = bytes.getInt();
    int size = bytes.getInt();
    int version = (head >> 4) & 0xf;
    int flags = head >>> 8;
    if (version > NEWEST_VERSION || (head & 0xf) >= CLASSES.size()) {
      throw new Undecodable(
          "has a type from a newer HDF5, which is not supported; save it with libver='earliest'");
    }
    require(size > 0, "a type has no size");
    return switch (CLASSES.get(head & 0xf)) {
      case INTEGER -> whole(size, flags, (flags & 8) != 0);
      case BITFIELD -> whole(size, flags, false);
      case FLOAT -> floating(size, flags);
      case STRING ->
          new Hdf5Type.PaddedTextType(
              size, (flags & 0xf) == 0, (byte) ((flags & 0xf) == 2 ? ' ' : 0));
      case COMPOUND -> compound(size, version, flags & 0xffff);
      case ENUMERATION -> enumeration(size, version, flags & 0xffff);
      case VARIABLE -> variable(size, (flags & 0xf) == 1);
      case ARRAY -> array(size, version);
      case TIME -> unread(size, Short.BYTES, "times");
      case OPAQUE -> unread(size, flags & 0xff, "opaque values");
      case REFERENCE -> unread(size, 0, "references");
      case COMPLEX -> {
        next();
        yield unread(size, 0, "complex values");
      }
    };
  }

  private Hdf5Type unread(int size, int propertyBytes, String what) {
    skip(bytes, propertyBytes);
    return new Hdf5Type.UnreadType(
        size, "holds " + what + ", which are not read; save them as plain numbers or text");
  }

  private Hdf5Type whole(int size, int flags, boolean signed) {
    int lowestBit = bytes.getChar();
    int precision = bytes.getChar();
    if (size > Long.BYTES) {
      return unread(size, 0, "integers of over 64 bits");
    }
    require(precision > 0 && lowestBit + precision <= size * Byte.SIZE, "a type overflows");
    return new WholeType(size, (flags & 1) != 0, signed, lowestBit, precision);
  }

  private Hdf5Type floating(int size, int flags) {
    skip(bytes, 2 * Short.BYTES);
    BitRange exponent = bitRange();
    BitRange mantissa = bitRange();
    int bias = bytes.getInt();
    if ((flags & 0x40) != 0 || size > LONGEST_FLOAT_BYTES) {
      return unread(size, 0, "floating-point numbers in VAX order or of over 128 bits");
    }
    boolean bigEndian = (flags & 1) != 0;
    int signBit = (flags >> 8) & 0xff;
    boolean impliesOne = (flags & 0x30) == 0x20;
    int exponentBits = IEEE_EXPONENTS.getOrDefault(size, 0);
    boolean ieee =
        impliesOne
            && signBit == size * Byte.SIZE - 1
            && exponent.equals(new BitRange(signBit - exponentBits, exponentBits))
            && mantissa.equals(new BitRange(0, signBit - exponentBits))
            && bias == (1 << (exponentBits - 1)) - 1;
    return ieee
        ? new Hdf5Type.IeeeType(size, bigEndian)
        : new Hdf5Type.OtherFloatType(
            size, bigEndian, signBit, exponent, mantissa, bias, impliesOne);
  }

  private BitRange bitRange() {
    return new BitRange(Byte.toUnsignedInt(bytes.get()), Byte.toUnsignedInt(bytes.get()));
  }

  private Hdf5Type compound(int size, int version, int count) {
    int offsetBytes =
        version < 3
            ? Integer.BYTES
            : Integer.BYTES - Integer.numberOfLeadingZeros(size) / Byte.SIZE;
    List<TypeMember> members = new ArrayList<>();
    for (int member = 0; member < count; member++) {
      String name = name(version);
      long offset = ByteBuffers.unsigned(bytes, offsetBytes);
      Hdf5Type type = version == 1 ? oldMember() : next();
      require(offset + type.size() <= size, "a member lies outside its row");
      members.add(new TypeMember(name, (int) offset, type));
    }
    return new Hdf5Type.CompoundType(size, members);
  }

  /** The first version gives each member up to four axes of its own. */
  private Hdf5Type oldMember() {
    int axes = bytes.get();
    skip(bytes, 11);
    int count = 1;
    for (int axis = 0; axis < 4; axis++) {
      int length = bytes.getInt();
      count = Math.multiplyExact(count, axis < axes ? length : 1);
    }
    Hdf5Type element = next();
    return repeated(Math.multiplyExact(count, element.size()), element);
  }

  private Hdf5Type enumeration(int size, int version, int count) {
    Hdf5Type base = next();
    require(base.size() == size, "an enumeration has two sizes");
    List<String> names = new ArrayList<>();
    for (int member = 0; member < count; member++) {
      names.add(name(version));
    }
    ByteBuffer codes = ByteBuffers.take(bytes, Math.multiplyExact(count, size));
    if (!(base instanceof WholeType code)) {
      return base;
    }
    Map<Long, String> byCode = new HashMap<>();
    for (int member = 0; member < count; member++) {
      byCode.put(code.integer(codes, member * size), names.get(member));
    }
    return new Hdf5Type.NamedType(code, byCode);
  }

  private Hdf5Type variable(int size, boolean isString) {
    next();
    return isString
        ? new Hdf5Type.HeapTextType(size, file)
        : new Hdf5Type.UnreadType(
            size, "holds arrays of varying length; one value for each row is needed");
  }

  private Hdf5Type array(int size, int version) {
    int axes = Byte.toUnsignedInt(bytes.get());
    skip(bytes, version < 3 ? 3 + 2 * axes * Integer.BYTES : axes * Integer.BYTES);
    return repeated(size, next());
  }

  private static Hdf5Type repeated(int size, Hdf5Type element) {
    require(size >= element.size(), "an array is empty");
    return size == element.size() ? element : new Hdf5Type.RepeatedType(size, element);
  }

  /** Before version 3 a name is padded to a multiple of 8 bytes. */
  private String name(int version) {
    int start = bytes.position();
    String name = Utils.readUntilNull(bytes);
    skip(bytes, version < 3 ? Math.floorMod(start - bytes.position(), 8) : 0);
    return name;
  }
}
