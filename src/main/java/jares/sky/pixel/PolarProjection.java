package jares.sky.pixel;

import jares.base.InputException;
import jares.base.Log;
import jares.io.fits.MapCards;
import java.nio.file.Path;

/**
 * Lambert's equal-area projection about a Galactic pole. With (u, v) = (x, y) / sqrt(1 + |z|),
 * which has length 1 on the equator, a pixel's place is linear in u and v. Pixels count from 0.
 *
 * @param pole 1 for the north, -1 for the south
 */
record PolarProjection(
    int pole, double poleColumn, double poleRow, double[] toColumn, double[] toRow) {
  /** The equator's distance from the pole in the WCS plane, in degrees. */
  private static final double EQUATOR = Math.toDegrees(Math.sqrt(2));

  static boolean isStatedBy(MapCards cards) {
    return hasLambertCards(cards) || hasWcsCards(cards);
  }

  /** The LAM cards count before the WCS ones. */
  static PolarProjection of(Path file, MapCards cards, Log log) {
    PolarProjection chosen = hasLambertCards(cards) ? lambert(cards) : wcs(cards);
    double area = chosen.toColumn[0] * chosen.toRow[1] - chosen.toColumn[1] * chosen.toRow[0];
    if (Math.abs(chosen.pole) != 1
        || area == 0
        || !Double.isFinite(area + chosen.poleColumn + chosen.poleRow)) {
      throw new InputException(
          file
              + " is a polar image that cannot be placed on the sky; it needs CRPIX1 and CRPIX2,"
              + " and either LAM_NSGP = 1 or -1 with LAM_SCAL, or a CD matrix or CDELT cards");
    }
    if (hasLambertCards(cards) && hasWcsCards(cards) && chosen.differsFrom(wcs(cards))) {
      log.warn(
          file
              + ": LAM_NSGP and LAM_SCAL, which are used, contradict the WCS cards. If the WCS is"
              + " right, remove those two");
    }
    return chosen;
  }

  double column(double u, double v) {
    return poleColumn + toColumn[0] * u + toColumn[1] * v;
  }

  double row(double u, double v) {
    return poleRow + toRow[0] * u + toRow[1] * v;
  }

  private boolean differsFrom(PolarProjection other) {
    double pixelsApart = 0;
    for (int i = 0; i < 2; i++) {
      pixelsApart += Math.hypot(toColumn[i] - other.toColumn[i], toRow[i] - other.toRow[i]);
    }
    return pole != other.pole || pixelsApart > 0.5;
  }

  /** An image that was reprojected may keep LAM cards that no longer hold. */
  private static boolean hasLambertCards(MapCards cards) {
    return cards.has("LAM_NSGP")
        && cards.has("LAM_SCAL")
        && (cards.text("CTYPE1").matches("|LAMBERT.*")
            || (cards.text("CTYPE1").equals("GLON-ZEA")
                && Math.abs(cards.number("CRVAL2").orElse(90)) == 90));
  }

  private static boolean hasWcsCards(MapCards cards) {
    return cards.text("CTYPE1").equals("GLON-ZEA")
        && cards.text("CTYPE2").equals("GLAT-ZEA")
        && Math.abs(cards.number("CRVAL2").orElse(0)) == 90;
  }

  private static PolarProjection lambert(MapCards cards) {
    int pole = (int) cards.number("LAM_NSGP").orElse(0);
    double scale = cards.number("LAM_SCAL").orElse(0);
    // The oldest headers give the reference pixel's distance from the pole as CRVAL.
    boolean offset = cards.text("CTYPE1").startsWith("LAMBERT");
    return new PolarProjection(
        pole,
        reference(cards, 1) - (offset ? cards.number("CRVAL1").orElse(0) : 0),
        reference(cards, 2) - (offset ? cards.number("CRVAL2").orElse(0) : 0),
        new double[] {scale, 0},
        new double[] {0, -pole * scale});
  }

  private static PolarProjection wcs(MapCards cards) {
    int pole = cards.number("CRVAL2").orElse(0) > 0 ? 1 : -1;
    double longitude = cards.number("CRVAL1").orElse(0);
    double lonPole =
        cards.number("LONPOLE").orElse(cards.number("PV1_3").orElse(pole > 0 ? 0 : 180));
    // The native longitude of l = 0. It grows with l in the north, and falls in the south.
    double turn = Math.toRadians(pole > 0 ? lonPole - 180 - longitude : lonPole + longitude);
    double sin = EQUATOR * StrictMath.sin(turn);
    double cos = EQUATOR * StrictMath.cos(turn);
    double[] toX = {sin, pole * cos};
    double[] toY = {-cos, pole * sin};
    double[] m = degreesPerPixel(cards);
    double determinant = m[0] * m[3] - m[1] * m[2];
    double[] toColumn = new double[2];
    double[] toRow = new double[2];
    for (int i = 0; i < 2; i++) {
      toColumn[i] = (m[3] * toX[i] - m[1] * toY[i]) / determinant;
      toRow[i] = (m[0] * toY[i] - m[2] * toX[i]) / determinant;
    }
    return new PolarProjection(pole, reference(cards, 1), reference(cards, 2), toColumn, toRow);
  }

  /** The CD matrix by rows, however the header spells it. */
  private static double[] degreesPerPixel(MapCards cards) {
    boolean direct = cards.has("CD1_1") || cards.has("CD1_2");
    double[] step = {cards.number("CDELT1").orElse(1), cards.number("CDELT2").orElse(1)};
    if (!direct && !cards.has("PC1_1") && !cards.has("PC1_2") && !cards.has("PC2_2")) {
      double angle = Math.toRadians(cards.number("CROTA2").orElse(0));
      double cos = cards.has("CDELT1") ? StrictMath.cos(angle) : Double.NaN;
      double sin = StrictMath.sin(angle);
      return new double[] {step[0] * cos, -step[1] * sin, step[0] * sin, step[1] * cos};
    }
    double[] matrix = new double[4];
    for (int i = 0; i < 4; i++) {
      String element = (i / 2 + 1) + "_" + (i % 2 + 1);
      matrix[i] =
          direct
              ? cards.number("CD" + element).orElse(0)
              : step[i / 2] * cards.number("PC" + element).orElse(i / 2 == i % 2 ? 1 : 0);
    }
    return matrix;
  }

  private static double reference(MapCards cards, int axis) {
    return cards.number("CRPIX" + axis).orElse(Double.NaN) - 1;
  }
}
