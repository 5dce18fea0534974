package jares.fft.lines;
import jares.base.Lanes;


/** Lines of a length made of 2, 3 and 5, strip by strip. */
final class VectorLineFft implements LineFft {
  private final int length;
  private final StripFft inPlace;

  /** For a last strip that runs into the next row. Its results wait in {@link #aside}. */
  private final StripFft overhanging;

  private final ComplexRows aside;

  VectorLineFft(int length, int width) {
    this.length = length;
    inPlace = new StripFft(length, width, width);
    overhanging = new StripFft(length, width, Lanes.COUNT);
    aside = ComplexRows.of(length, Lanes.COUNT);
  }

  @Override
  public void forward(ComplexRows rows, int columns) {
    for (int column = 0; column < columns; column += Lanes.COUNT) {
      if (column + Lanes.COUNT <= rows.width()) {
        inPlace.apply(rows, column, rows, column);
      } else {
        overhanging.apply(rows, column, aside, StripFft.ALIGNED);
        putBack(aside.re(), rows.re(), column, rows.width());
        putBack(aside.im(), rows.im(), column, rows.width());
      }
    }
  }

  /** Copies the lanes that lie within the rows. */ private void putBack(float[] strip, float[] rows, int column, int width) {
    for (int lane = 0; column + lane < width; lane++) {
      for (int row = 0, at = column + lane; row < length; row++, at += width) {
        rows[at] = strip[StripFft.ALIGNED + lane + row * Lanes.COUNT];
      }
    }
  }
}