package jares.fft.lines;

import jares.base.Lanes;

/** The forward transform of a strip: as many neighbouring columns as a vector has lanes. */
final class StripFft {
  /**
   * Where the points of a strip begin in its arrays. With an array's header that makes 64 bytes, so
   * if the JVM aligns its objects to cache lines, no vector straddles two.
   */
  static final int ALIGNED = 12;

  private final Pass[] passes;
  private final ComplexRows strip;

  /** For sources and targets of these widths. */
  StripFft(int length, int sourceWidth, int targetWidth) {
    passes = Pass.plan(length, sourceWidth, Lanes.COUNT, targetWidth);
    strip = ComplexRows.of(length, Lanes.COUNT);
  }

  /** The target may be the source. */
  void apply(ComplexRows source, int column, ComplexRows target, int targetColumn) {
    for (int p = 0; p < passes.length; p++) {
      boolean isLast = p == passes.length - 1;
      run(
          passes[p],
          p == 0 ? source : strip,
          p == 0 ? column : ALIGNED,
          isLast ? target : strip,
          isLast ? targetColumn : ALIGNED);
    }
  }

  private static void run(Pass pass, ComplexRows in, int at, ComplexRows out, int outAt) {
    switch (pass.radix()) {
      case 2 -> Butterflies.radix2(pass, in.re(), in.im(), at, out.re(), out.im(), outAt);
      case 3 -> Butterflies.radix3(pass, in.re(), in.im(), at, out.re(), out.im(), outAt);
      case 4 -> Butterflies.radix4(pass, in.re(), in.im(), at, out.re(), out.im(), outAt);
      case 6 -> Butterflies.radix6(pass, in.re(), in.im(), at, out.re(), out.im(), outAt);
      case 8 -> Butterflies.radix8(pass, in.re(), in.im(), at, out.re(), out.im(), outAt);
      default -> Butterflies.radix5(pass, in.re(), in.im(), at, out.re(), out.im(), outAt);
    }
  }
}
