package jares.io.table;

/** True and false are T and F in FITS, TRUE and FALSE in HDF5, and often 1 and 0. */
public final class Flags {
  private Flags() {}

  public static boolean isTrue(String text) {
    return text.equals("1") || text.equalsIgnoreCase("true") || text.equalsIgnoreCase("t");
  }

  public static boolean isFalse(String text) {
    return text.equals("0") || text.equalsIgnoreCase("false") || text.equalsIgnoreCase("f");
  }
}
