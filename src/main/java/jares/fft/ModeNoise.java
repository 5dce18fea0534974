package jares.fft;

import jares.fft.lines.ComplexRows;
import jares.random.Normals;
import jares.random.RandomKey;
import java.util.function.Function;

/** The modes of real Gaussian noise, drawn directly so that no transform is spent on them. */
public final class ModeNoise {
  private static final float HALF_ROOT = (float) Math.sqrt(0.5);

  private ModeNoise() {}

  /** Sets a slice to the modes of white noise of unit variance. */
  public static void draw(
      ModeLayout layout,
      Function<RandomKey, Normals> stream,
      RandomKey key,
      int slice,
      ComplexRows out) {
    int n1 = layout.box().n1();
    Normals normals = stream.apply(key.with(slice));
    for (int at = 0; at < out.size(); at += out.width()) {
      normals.fill(HALF_ROOT, out.re(), at + 1, (n1 - 1) / 2);
      normals.fill(HALF_ROOT, out.im(), at + 1, (n1 - 1) / 2);
    }
    drawHermitianColumn(layout, key, slice, 0, out);
    if (n1 % 2 == 0) {
      drawHermitianColumn(layout, key, slice, n1 / 2, out);
    }
  }

  /** At ky = 0 and Nyquist both k and -k are stored: slices kz and -kz share one stream. */
  private static void drawHermitianColumn(
      ModeLayout layout, RandomKey key, int kz, int ky, ComplexRows out) {
    int n0 = layout.box().n0();
    int mirrorKz = (layout.box().n2() - kz) % layout.box().n2();
    float[] draws = new float[2 * n0];
    Normals.usual(key.with(-1L - ky).with(Math.min(kz, mirrorKz))).fill(1, draws, 0, draws.length);
    for (int kx = 0; kx < n0; kx++) {
      for (int part = 0; part < 2; part++) {
        float own = draws[2 * kx + part];
        float conjugate = (1 - 2 * part) * draws[2 * (kx == 0 ? 0 : n0 - kx) + part];
        out.part(part)[kx * out.width() + ky] =
            kz == mirrorKz ? (own + conjugate) / 2 : HALF_ROOT * (kz < mirrorKz ? own : conjugate);
      }
    }
  }
}
