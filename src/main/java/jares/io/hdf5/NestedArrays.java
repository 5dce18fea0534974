package jares.io.hdf5;

import java.lang.reflect.Array;

/** Turns the nested arrays that jhdf returns, whose type follows the file's, into doubles. */
final class NestedArrays {
  private NestedArrays() {}

  /** Copies all of {@code data} to {@code out} from {@code at} on, and returns the end. */
  static int flatten(Object data, double[] out, int at) {
    if (data instanceof double[] values) {
      System.arraycopy(values, 0, out, at, values.length);
      return at + values.length;
    }
    int next = at;
    if (data instanceof Object[] parts) {
      for (Object part : parts) {
        next = flatten(part, out, next);
      }
    } else if (data instanceof float[] values) {
      for (float value : values) {
        out[next++] = value;
      }
    } else if (data.getClass().isArray()) {
      for (int i = 0, length = Array.getLength(data); i < length; i++) {
        out[next++] = valueOf(Array.get(data, i));
      }
    } else {
      out[next++] = valueOf(data);
    }
    return next;
  }

  /** h5py and the C++ ARES store a boolean as an enumeration of TRUE and FALSE. */
  private static double valueOf(Object element) {
    if (element instanceof Number number) {
      return number.doubleValue();
    }
    if (element.equals(true) || element.equals("TRUE")) {
      return 1;
    }
    if (element.equals(false) || element.equals("FALSE")) {
      return 0;
    }
    throw new IllegalArgumentException("it holds text or a table, where numbers are expected");
  }
}
