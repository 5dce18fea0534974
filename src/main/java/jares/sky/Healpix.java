package jares.sky;

import jares.base.InputException;

/** The HEALPix pixelisation (Gorski et al. 2005, ApJ 622, 759, section 4). */
public record Healpix(int nside, Ordering ordering) {
  /** The largest power of two whose pixels can be counted with an int. */
  public static final int MAX_NSIDE = 8192;

  public Healpix {
    if (nside < 1 || nside > MAX_NSIDE) {
      throw new InputException("nside is " + nside + "; it must be from 1 to " + MAX_NSIDE);
    }
    if (ordering == Ordering.NESTED && Integer.bitCount(nside) != 1) {
      throw new InputException("nside is " + nside + "; NESTED ordering needs a power of two");
    }
  }

  public int pixels() {
    return 12 * nside * nside;
  }

  /** In steradians. */
  public double pixelArea() {
    return 4 * Math.PI / pixels();
  }

  /** The pixel that holds a unit vector. */
  public int pixel(double x, double y, double z) {
    if (ordering == Ordering.NESTED) {
      return (int) new NestedGrid(Integer.numberOfTrailingZeros(nside)).pixel(x, y, z);
    }
    double longitude = Longitude.quarterTurns(x, y);
    return Math.abs(z) <= 2.0 / 3 ? inBelt(longitude, z) : inCap(longitude, z);
  }

  public int pixel(Direction direction) {
    return pixel(direction.x(), direction.y(), direction.z());
  }

  public Direction centre(int pixel) {
    return ordering == Ordering.RING ? ringCentre(pixel) : nestedCentre(pixel);
  }

  /** Pixels are found by counting the rising and the falling edges to the west of the point. */
  private int inBelt(double longitude, double z) {
    double along = nside * (0.5 + longitude);
    double across = nside * 0.75 * z;
    int rising = (int) (along - across);
    int falling = (int) (along + across);
    int ring = Math.max(0, Math.min(2 * nside, nside + rising - falling));
    int position = (rising + falling - nside + (ring & 1) + 1) >> 1;
    position = position >= 4 * nside ? position - 4 * nside : position;
    return 2 * nside * (nside - 1) + ring * 4 * nside + position;
  }

  private int inCap(double longitude, double z) {
    int quadrant = (int) longitude;
    double fraction = longitude - quadrant;
    double fromPole = nside * Math.sqrt(3 * Math.max(0, 1 - Math.abs(z)));
    int rising = Math.min(nside - 1, (int) (fraction * fromPole));
    int falling = Math.min(nside - 1 - rising, (int) ((1 - fraction) * fromPole));
    int ring = rising + falling + 1;
    int position = quadrant * ring + rising;
    return position + (z > 0 ? 2 * ring * (ring - 1) : pixels() - 2 * ring * (ring + 1));
  }

  private Direction ringCentre(int pixel) {
    int capPixels = 2 * nside * (nside - 1);
    int fromSouth = pixels() - 1 - pixel;
    if (pixel >= capPixels && fromSouth >= capPixels) {
      int ring = (pixel - capPixels) / (4 * nside);
      int position = (pixel - capPixels) % (4 * nside);
      return onRing(nside + ring, (position + ((ring & 1) == 0 ? 0.5 : 0)) / nside);
    }
    int fromPole = Math.min(pixel, fromSouth);
    int ring = (int) ((1 + Math.sqrt(1 + 2.0 * fromPole)) / 2);
    double longitude = (fromPole - 2 * ring * (ring - 1) + 0.5) / ring;
    return pixel < capPixels ? onRing(ring, longitude) : onRing(4 * nside - ring, 4 - longitude);
  }

  private Direction nestedCentre(int pixel) {
    int face = pixel / (nside * nside);
    int inFace = pixel % (nside * nside);
    int ix = gather(inFace);
    int iy = gather(inFace >> 1);
    int ring = (2 + face / 4) * nside - ix - iy - 1;
    int quarterLength = Math.min(nside, Math.min(ring, 4 * nside - ring));
    double faceLongitude = (face & 3) + (face / 4 == 1 ? 0 : 0.5);
    return onRing(ring, faceLongitude + 0.5 * (ix - iy) / quarterLength);
  }

  /** Rings count from 1 at the north pole; the longitude is in right angles. */
  private Direction onRing(int ring, double longitude) {
    double fromPole = (double) Math.min(ring, 4 * nside - ring) / nside;
    double drop = fromPole < 1 ? fromPole * fromPole / 3 : (2 * fromPole - 1) / 3;
    double z = ring <= 2 * nside ? 1 - drop : drop - 1;
    return Direction.of(longitude * Math.PI / 2, z, Math.sqrt(drop * (2 - drop)));
  }

  /** Moves bit 2 n to bit n. */
  private static int gather(int bits) {
    int v = bits & 0x55555555;
    v = (v | (v >> 1)) & 0x33333333;
    v = (v | (v >> 2)) & 0x0f0f0f0f;
    v = (v | (v >> 4)) & 0x00ff00ff;
    return (v | (v >> 8)) & 0xffff;
  }
}
