package jares.sky;

/** NESTED pixels of nside 2^order, which may be too many for {@link Healpix} to count. */
public record NestedGrid(int order) {
  public static final int DEEPEST = 29;

  public int nside() {
    return 1 << order;
  }

  public long pixels() {
    return 12L << (2 * order);
  }

  /** The pixel that holds a unit vector. */
  public long pixel(double x, double y, double z) {
    double longitude = Longitude.quarterTurns(x, y);
    long last = nside() - 1L;
    if (Math.abs(z) <= 2.0 / 3) {
      long rising = (long) (nside() * (0.5 + longitude - 0.75 * z));
      long falling = (long) (nside() * (0.5 + longitude + 0.75 * z));
      long up = rising >> order;
      long down = falling >> order;
      long face = up == down ? 4 + (up & 3) : up < down ? up & 3 : 8 + (down & 3);
      return number(face, falling & last, last - (rising & last));
    }
    int quadrant = (int) longitude;
    // Not from 1 - |z|, which has too few digits near a pole.
    double fromPole = nside() * Math.sqrt(3 * (x * x + y * y) / (1 + Math.abs(z)));
    long east = Math.min(last, (long) ((longitude - quadrant) * fromPole));
    long west = Math.min(last - east, (long) ((quadrant + 1 - longitude) * fromPole));
    return z > 0 ? number(quadrant, last - west, last - east) : number(8L + quadrant, east, west);
  }

  private long number(long face, long ix, long iy) {
    return (face << (2 * order)) | spread(ix) | (spread(iy) << 1);
  }

  /** Moves bit n to bit 2 n. */
  private static long spread(long bits) {
    long v = (bits | (bits << 16)) & 0x0000ffff0000ffffL;
    v = (v | (v << 8)) & 0x00ff00ff00ff00ffL;
    v = (v | (v << 4)) & 0x0f0f0f0f0f0f0f0fL;
    v = (v | (v << 2)) & 0x3333333333333333L;
    return (v | (v << 1)) & 0x5555555555555555L;
  }
}
