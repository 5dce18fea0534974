package jares.fft.lines;

import static jares.base.Lanes.FLOATS;
import static jares.base.Lanes.POSITIVE;

import jdk.incubator.vector.FloatVector;

/**
 * The loop of a {@link Pass}, on one line for each lane. The results may replace the points.
 *
 * <p>The loops share no helper: HotSpot may decline to inline one that takes vectors, and would then
 * allocate each of them. They fuse no multiply-add, which a processor without one emulates slowly.
 */
final class Butterflies {
  private static final float SIN_THIRD = (float) Math.sqrt(0.75);
  private static final float COS_FIFTH = (float) (Math.sqrt(5) - 1) / 4;
  private static final float COS_TWO_FIFTHS = (float) -(Math.sqrt(5) + 1) / 4;
  private static final float SIN_FIFTH = (float) Math.sqrt((5 + Math.sqrt(5)) / 8);
  private static final float SIN_TWO_FIFTHS = (float) Math.sqrt((5 - Math.sqrt(5)) / 8);

  private Butterflies() {}

  static void radix2(Pass pass, float[] re, float[] im, int at, float[] outRe, float[] outIm, int outAt) {
    int[] from = pass.from();
    int[] to = pass.to();
    int gap = pass.fromGap();
    int outGap = pass.toGap();
    float[] w = pass.twiddles();
    for (int n = 0; n < from.length; n++) {
      int i = (at + from[n]) & POSITIVE;
      FloatVector ar = FloatVector.fromArray(FLOATS, re, i);
      FloatVector ai = FloatVector.fromArray(FLOATS, im, i);
      i = (i + gap) & POSITIVE;
      FloatVector br = FloatVector.fromArray(FLOATS, re, i);
      FloatVector bi = FloatVector.fromArray(FLOATS, im, i);
      i = (outAt + to[n]) & POSITIVE;
      ar.add(br).intoArray(outRe, i);
      ai.add(bi).intoArray(outIm, i);
      int t = (2 * n) & POSITIVE;
      i = (i + outGap) & POSITIVE;
      FloatVector x = ar.sub(br);
      FloatVector y = ai.sub(bi);
      x.mul(w[t]).sub(y.mul(w[t + 1])).intoArray(outRe, i);
      x.mul(w[t + 1]).add(y.mul(w[t])).intoArray(outIm, i);
    }
  }

  static void radix3(Pass pass, float[] re, float[] im, int at, float[] outRe, float[] outIm, int outAt) {
    int[] from = pass.from();
    int[] to = pass.to();
    int gap = pass.fromGap();
    int outGap = pass.toGap();
    float[] w = pass.twiddles();
    for (int n = 0; n < from.length; n++) {
      int i = (at + from[n]) & POSITIVE;
      FloatVector ar = FloatVector.fromArray(FLOATS, re, i);
      FloatVector ai = FloatVector.fromArray(FLOATS, im, i);
      i = (i + gap) & POSITIVE;
      FloatVector br = FloatVector.fromArray(FLOATS, re, i);
      FloatVector bi = FloatVector.fromArray(FLOATS, im, i);
      i = (i + gap) & POSITIVE;
      FloatVector cr = FloatVector.fromArray(FLOATS, re, i);
      FloatVector ci = FloatVector.fromArray(FLOATS, im, i);
      FloatVector sumRe = br.add(cr);
      FloatVector sumIm = bi.add(ci);
      FloatVector evenRe = ar.sub(sumRe.mul(0.5f));
      FloatVector evenIm = ai.sub(sumIm.mul(0.5f));
      FloatVector oddRe = br.sub(cr).mul(SIN_THIRD);
      FloatVector oddIm = bi.sub(ci).mul(SIN_THIRD);
      i = (outAt + to[n]) & POSITIVE;
      ar.add(sumRe).intoArray(outRe, i);
      ai.add(sumIm).intoArray(outIm, i);
      int t = (4 * n) & POSITIVE;
      i = (i + outGap) & POSITIVE;
      FloatVector x = evenRe.add(oddIm);
      FloatVector y = evenIm.sub(oddRe);
      x.mul(w[t]).sub(y.mul(w[t + 1])).intoArray(outRe, i);
      x.mul(w[t + 1]).add(y.mul(w[t])).intoArray(outIm, i);
      i = (i + outGap) & POSITIVE;
      x = evenRe.sub(oddIm);
      y = evenIm.add(oddRe);
      x.mul(w[t + 2]).sub(y.mul(w[t + 3])).intoArray(outRe, i);
      x.mul(w[t + 3]).add(y.mul(w[t + 2])).intoArray(outIm, i);
    }
  }

  static void radix4(Pass pass, float[] re, float[] im, int at, float[] outRe, float[] outIm, int outAt) {
    int[] from = pass.from();
    int[] to = pass.to();
    int gap = pass.fromGap();
    int outGap = pass.toGap();
    float[] w = pass.twiddles();
    for (int n = 0; n < from.length; n++) {
      int i = (at + from[n]) & POSITIVE;
      FloatVector ar = FloatVector.fromArray(FLOATS, re, i);
      FloatVector ai = FloatVector.fromArray(FLOATS, im, i);
      i = (i + gap) & POSITIVE;
      FloatVector br = FloatVector.fromArray(FLOATS, re, i);
      FloatVector bi = FloatVector.fromArray(FLOATS, im, i);
      i = (i + gap) & POSITIVE;
      FloatVector cr = FloatVector.fromArray(FLOATS, re, i);
      FloatVector ci = FloatVector.fromArray(FLOATS, im, i);
      i = (i + gap) & POSITIVE;
      FloatVector dr = FloatVector.fromArray(FLOATS, re, i);
      FloatVector di = FloatVector.fromArray(FLOATS, im, i);
      FloatVector firstRe = ar.add(cr);
      FloatVector firstIm = ai.add(ci);
      FloatVector secondRe = br.add(dr);
      FloatVector secondIm = bi.add(di);
      FloatVector evenRe = ar.sub(cr);
      FloatVector evenIm = ai.sub(ci);
      FloatVector oddRe = br.sub(dr);
      FloatVector oddIm = bi.sub(di);
      i = (outAt + to[n]) & POSITIVE;
      firstRe.add(secondRe).intoArray(outRe, i);
      firstIm.add(secondIm).intoArray(outIm, i);
      int t = (6 * n) & POSITIVE;
      i = (i + outGap) & POSITIVE;
      FloatVector x = evenRe.add(oddIm);
      FloatVector y = evenIm.sub(oddRe);
      x.mul(w[t]).sub(y.mul(w[t + 1])).intoArray(outRe, i);
      x.mul(w[t + 1]).add(y.mul(w[t])).intoArray(outIm, i);
      i = (i + outGap) & POSITIVE;
      x = firstRe.sub(secondRe);
      y = firstIm.sub(secondIm);
      x.mul(w[t + 2]).sub(y.mul(w[t + 3])).intoArray(outRe, i);
      x.mul(w[t + 3]).add(y.mul(w[t + 2])).intoArray(outIm, i);
      i = (i + outGap) & POSITIVE;
      x = evenRe.sub(oddIm);
      y = evenIm.add(oddRe);
      x.mul(w[t + 4]).sub(y.mul(w[t + 5])).intoArray(outRe, i);
      x.mul(w[t + 5]).add(y.mul(w[t + 4])).intoArray(outIm, i);
    }
  }

  static void radix5(Pass pass, float[] re, float[] im, int at, float[] outRe, float[] outIm, int outAt) {
    int[] from = pass.from();
    int[] to = pass.to();
    int gap = pass.fromGap();
    int outGap = pass.toGap();
    float[] w = pass.twiddles();
    for (int n = 0; n < from.length; n++) {
      int i = (at + from[n]) & POSITIVE;
      FloatVector ar = FloatVector.fromArray(FLOATS, re, i);
      FloatVector ai = FloatVector.fromArray(FLOATS, im, i);
      i = (i + gap) & POSITIVE;
      FloatVector br = FloatVector.fromArray(FLOATS, re, i);
      FloatVector bi = FloatVector.fromArray(FLOATS, im, i);
      i = (i + gap) & POSITIVE;
      FloatVector cr = FloatVector.fromArray(FLOATS, re, i);
      FloatVector ci = FloatVector.fromArray(FLOATS, im, i);
      i = (i + gap) & POSITIVE;
      FloatVector dr = FloatVector.fromArray(FLOATS, re, i);
      FloatVector di = FloatVector.fromArray(FLOATS, im, i);
      i = (i + gap) & POSITIVE;
      FloatVector er = FloatVector.fromArray(FLOATS, re, i);
      FloatVector ei = FloatVector.fromArray(FLOATS, im, i);
      FloatVector outerRe = br.add(er);
      FloatVector outerIm = bi.add(ei);
      FloatVector innerRe = cr.add(dr);
      FloatVector innerIm = ci.add(di);
      FloatVector wideRe = br.sub(er);
      FloatVector wideIm = bi.sub(ei);
      FloatVector narrowRe = cr.sub(dr);
      FloatVector narrowIm = ci.sub(di);
      FloatVector evenRe = ar.add(outerRe.mul(COS_FIFTH)).add(innerRe.mul(COS_TWO_FIFTHS));
      FloatVector evenIm = ai.add(outerIm.mul(COS_FIFTH)).add(innerIm.mul(COS_TWO_FIFTHS));
      FloatVector oddRe = wideRe.mul(SIN_FIFTH).add(narrowRe.mul(SIN_TWO_FIFTHS));
      FloatVector oddIm = wideIm.mul(SIN_FIFTH).add(narrowIm.mul(SIN_TWO_FIFTHS));
      FloatVector evenTwoRe = ar.add(outerRe.mul(COS_TWO_FIFTHS)).add(innerRe.mul(COS_FIFTH));
      FloatVector evenTwoIm = ai.add(outerIm.mul(COS_TWO_FIFTHS)).add(innerIm.mul(COS_FIFTH));
      FloatVector oddTwoRe = wideRe.mul(SIN_TWO_FIFTHS).sub(narrowRe.mul(SIN_FIFTH));
      FloatVector oddTwoIm = wideIm.mul(SIN_TWO_FIFTHS).sub(narrowIm.mul(SIN_FIFTH));
      i = (outAt + to[n]) & POSITIVE;
      ar.add(outerRe).add(innerRe).intoArray(outRe, i);
      ai.add(outerIm).add(innerIm).intoArray(outIm, i);
      int t = (8 * n) & POSITIVE;
      i = (i + outGap) & POSITIVE;
      FloatVector x = evenRe.add(oddIm);
      FloatVector y = evenIm.sub(oddRe);
      x.mul(w[t]).sub(y.mul(w[t + 1])).intoArray(outRe, i);
      x.mul(w[t + 1]).add(y.mul(w[t])).intoArray(outIm, i);
      i = (i + outGap) & POSITIVE;
      x = evenTwoRe.add(oddTwoIm);
      y = evenTwoIm.sub(oddTwoRe);
      x.mul(w[t + 2]).sub(y.mul(w[t + 3])).intoArray(outRe, i);
      x.mul(w[t + 3]).add(y.mul(w[t + 2])).intoArray(outIm, i);
      i = (i + outGap) & POSITIVE;
      x = evenTwoRe.sub(oddTwoIm);
      y = evenTwoIm.add(oddTwoRe);
      x.mul(w[t + 4]).sub(y.mul(w[t + 5])).intoArray(outRe, i);
      x.mul(w[t + 5]).add(y.mul(w[t + 4])).intoArray(outIm, i);
      i = (i + outGap) & POSITIVE;
      x = evenRe.sub(oddIm);
      y = evenIm.add(oddRe);
      x.mul(w[t + 6]).sub(y.mul(w[t + 7])).intoArray(outRe, i);
      x.mul(w[t + 7]).add(y.mul(w[t + 6])).intoArray(outIm, i);
    }
  }
}