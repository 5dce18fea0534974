package jares.io.hdf5.format;

import jares.io.binary.StoredNumbers;
import jares.io.binary.Undecodable;
import jares.io.text.NumberSyntax;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** How a value is stored. Each is decoded at a byte of a little-endian buffer. */
public sealed interface Hdf5Type {
  /** The bytes of one value. */
  int size();

  /** Whether a value is one number or one string. */
  default boolean isScalar() {
    return !(this instanceof CompoundType
        || this instanceof RepeatedType
        || this instanceof UnreadType);
  }

  default boolean isText() {
    return this instanceof PaddedTextType || this instanceof HeapTextType;
  }

  default boolean isSinglePrecision() {
    return false;
  }

  /** Why a value is no number. */
  default Undecodable refusal() {
    return new Undecodable("holds text, where numbers are expected");
  }

  default double number(ByteBuffer bytes, int at) {
    throw refusal();
  }

  default String text(ByteBuffer bytes, int at) {
    throw refusal();
  }

  private static long bits(ByteBuffer bytes, int at, int size, boolean bigEndian) {
    long bits = 0;
    if (at <= bytes.limit() - Long.BYTES) {
      bits = bytes.getLong(at);
    } else {
      for (int i = 0; i < size; i++) {
        bits |= Byte.toUnsignedLong(bytes.get(at + i)) << (Byte.SIZE * i);
      }
    }
    int spare = Long.SIZE - Byte.SIZE * size;
    return bigEndian ? Long.reverseBytes(bits) >>> spare : bits << spare >>> spare;
  }

  /** An integer of up to 8 bytes, which takes {@code precision} bits from {@code lowestBit} up. */
  record WholeType(int size, boolean bigEndian, boolean signed, int lowestBit, int precision)
      implements Hdf5Type {
    long integer(ByteBuffer bytes, int at) {
      int spare = Long.SIZE - precision;
      long raised = bits(bytes, at, size, bigEndian) << (spare - lowestBit);
      return signed ? raised >> spare : raised >>> spare;
    }

    @Override
    public double number(ByteBuffer bytes, int at) {
      return signed ? (double) integer(bytes, at) : StoredNumbers.ofUnsigned(integer(bytes, at));
    }

    @Override
    public String text(ByteBuffer bytes, int at) {
      return signed ? Long.toString(integer(bytes, at)) : Long.toUnsignedString(integer(bytes, at));
    }
  }

  /** An IEEE 754 number of 2, 4 or 8 bytes. */
  record IeeeType(int size, boolean bigEndian) implements Hdf5Type {
    @Override
    public boolean isSinglePrecision() {
      return size < Double.BYTES;
    }

    @Override
    public double number(ByteBuffer bytes, int at) {
      long bits = bits(bytes, at, size, bigEndian);
      return switch (size) {
        case Double.BYTES -> Double.longBitsToDouble(bits);
        case Float.BYTES -> Float.intBitsToFloat((int) bits);
        default -> StoredNumbers.ofHalf((int) bits);
      };
    }

    @Override
    public String text(ByteBuffer bytes, int at) {
      double value = number(bytes, at);
      return isSinglePrecision() ? Float.toString((float) value) : Double.toString(value);
    }
  }

  /** Some bits of a value. */
  record BitRange(int lowest, int count) {
    BigInteger of(BigInteger bits) {
      return bits.shiftRight(lowest).and(BigInteger.ONE.shiftLeft(count).subtract(BigInteger.ONE));
    }
  }

  /** Any other floating-point number, such as a long double. It is rounded to a double. */
  record OtherFloatType(
      int size,
      boolean bigEndian,
      int signBit,
      BitRange exponent,
      BitRange mantissa,
      int bias,
      boolean impliesLeadingOne)
      implements Hdf5Type {
    @Override
    public double number(ByteBuffer bytes, int at) {
      byte[] highFirst = new byte[size];
      for (int i = 0; i < size; i++) {
        highFirst[bigEndian ? i : size - 1 - i] = bytes.get(at + i);
      }
      BigInteger bits = new BigInteger(1, highFirst);
      BigInteger power = exponent.of(bits);
      if (power.bitCount() == exponent.count()) {
        return Double.NaN;
      }
      int fractionBits = impliesLeadingOne ? mantissa.count() : mantissa.count() - 1;
      BigInteger digits = mantissa.of(bits);
      if (impliesLeadingOne && power.signum() > 0) {
        digits = digits.setBit(fractionBits);
      }
      double value =
          Math.scalb(digits.doubleValue(), Math.max(1, power.intValue()) - bias - fractionBits);
      return bits.testBit(signBit) ? -value : value;
    }

    @Override
    public String text(ByteBuffer bytes, int at) {
      return Double.toString(number(bytes, at));
    }
  }

  /** An enumeration. h5py and the C++ ARES store a flag as one of TRUE and FALSE. */
  record NamedType(WholeType code, Map<Long, String> names) implements Hdf5Type {
    @Override
    public int size() {
      return code.size();
    }

    @Override
    public double number(ByteBuffer bytes, int at) {
      String name = text(bytes, at);
      double value =
          name.equals("TRUE") ? 1 : name.equals("FALSE") ? 0 : NumberSyntax.parseOrNaN(name);
      return Double.isNaN(value) ? code.number(bytes, at) : value;
    }

    @Override
    public String text(ByteBuffer bytes, int at) {
      String name = names.get(code.integer(bytes, at));
      return name == null ? code.text(bytes, at) : name;
    }
  }

  /** A string that ends at its first zero if it is terminated, and else before its padding. */
  record PaddedTextType(int size, boolean terminated, byte padding) implements Hdf5Type {
    @Override
    public String text(ByteBuffer bytes, int at) {
      int length = terminated ? 0 : size;
      while (terminated && length < size && bytes.get(at + length) != 0) {
        length++;
      }
      while (length > 0 && bytes.get(at + length - 1) == padding) {
        length--;
      }
      byte[] text = new byte[length];
      bytes.get(at, text);
      return new String(text, StandardCharsets.UTF_8);
    }
  }

  /** A string of any length, which is kept in one of the file's heaps. */
  record HeapTextType(int size, Hdf5File file) implements Hdf5Type {
    @Override
    public String text(ByteBuffer bytes, int at) {
      ByteBuffer reference = bytes.slice(at, size).order(ByteOrder.LITTLE_ENDIAN);
      if (reference.getInt() == 0) {
        return "";
      }
      ByteBuffer text = file.heapObject(file.address(reference), reference.getInt());
      return StandardCharsets.UTF_8.decode(text).toString();
    }
  }

  /** A part of a compound value. */
  record TypeMember(String name, int offset, Hdf5Type type) {}

  /** A row of a table, or a complex number. */
  record CompoundType(int size, List<TypeMember> members) implements Hdf5Type {
    /** h5py's way to store one. */
    public boolean isComplex() {
      return members.stream().map(TypeMember::name).toList().equals(List.of("r", "i"));
    }

    @Override
    public Undecodable refusal() {
      return new Undecodable(
          (isComplex() ? "holds complex values" : "holds nested fields")
              + ", where plain numbers are expected; save each part on its own");
    }
  }

  /** Several values of one type. */
  record RepeatedType(int size, Hdf5Type element) implements Hdf5Type {
    @Override
    public Undecodable refusal() {
      return new Undecodable("holds arrays; one value for each row is needed");
    }
  }

  /** What is passed over, and refused with this predicate if it is used. */
  record UnreadType(int size, String predicate) implements Hdf5Type {
    @Override
    public Undecodable refusal() {
      return new Undecodable(predicate);
    }
  }
}
