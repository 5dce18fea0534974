package jares.fft.lines;

import static jares.base.Lanes.FLOATS;
import static jares.base.Lanes.POSITIVE;

import jdk.incubator.vector.FloatVector;

/**
 * The loop of a {@link Pass}, on one line for each lane. The results may replace the points.
 *
 * <p>The loops share no helper: HotSpot may decline to inline one that takes vectors, and would
 * then allocate each of them. They fuse no multiply-add, which a processor without one emulates
 * slowly.
 */
final class Butterflies {
  private static final float HALF_ROOT = (float) Math.sqrt(0.5);
  private static final float SIN_THIRD = (float) Math.sqrt(0.75);
  private static final float COS_FIFTH = (float) (Math.sqrt(5) - 1) / 4;
  private static final float COS_TWO_FIFTHS = (float) -(Math.sqrt(5) + 1) / 4;
  private static final float SIN_FIFTH = (float) Math.sqrt((5 + Math.sqrt(5)) / 8);
  private static final float SIN_TWO_FIFTHS = (float) Math.sqrt((5 - Math.sqrt(5)) / 8);

  private Butterflies() {}

  static void radix2(
      Pass pass, float[] re, float[] im, int at, float[] outRe, float[] outIm, int outAt) {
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

  static void radix3(
      Pass pass, float[] re, float[] im, int at, float[] outRe, float[] outIm, int outAt) {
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

  static void radix4(
      Pass pass, float[] re, float[] im, int at, float[] outRe, float[] outIm, int outAt) {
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

  static void radix5(
      Pass pass, float[] re, float[] im, int at, float[] outRe, float[] outIm, int outAt) {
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

  static void radix6(
      Pass pass, float[] re, float[] im, int at, float[] outRe, float[] outIm, int outAt) {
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
      i = (i + gap) & POSITIVE;
      FloatVector fr = FloatVector.fromArray(FLOATS, re, i);
      FloatVector fi = FloatVector.fromArray(FLOATS, im, i);
      FloatVector adRe = ar.add(dr);
      FloatVector adIm = ai.add(di);
      FloatVector beRe = br.add(er);
      FloatVector beIm = bi.add(ei);
      FloatVector cfRe = cr.add(fr);
      FloatVector cfIm = ci.add(fi);
      FloatVector uRe = ar.sub(dr);
      FloatVector uIm = ai.sub(di);
      FloatVector vRe = er.sub(br);
      FloatVector vIm = ei.sub(bi);
      FloatVector pRe = cr.sub(fr);
      FloatVector pIm = ci.sub(fi);
      FloatVector sumRe = beRe.add(cfRe);
      FloatVector sumIm = beIm.add(cfIm);
      FloatVector evenRe = adRe.sub(sumRe.mul(0.5f));
      FloatVector evenIm = adIm.sub(sumIm.mul(0.5f));
      FloatVector oddRe = beRe.sub(cfRe).mul(SIN_THIRD);
      FloatVector oddIm = beIm.sub(cfIm).mul(SIN_THIRD);
      FloatVector otherRe = vRe.add(pRe);
      FloatVector otherIm = vIm.add(pIm);
      FloatVector nearRe = uRe.sub(otherRe.mul(0.5f));
      FloatVector nearIm = uIm.sub(otherIm.mul(0.5f));
      FloatVector upRe = vRe.sub(pRe).mul(SIN_THIRD);
      FloatVector upIm = vIm.sub(pIm).mul(SIN_THIRD);
      i = (outAt + to[n]) & POSITIVE;
      adRe.add(sumRe).intoArray(outRe, i);
      adIm.add(sumIm).intoArray(outIm, i);
      int t = (10 * n) & POSITIVE;
      i = (i + outGap) & POSITIVE;
      FloatVector x = nearRe.sub(upIm);
      FloatVector y = nearIm.add(upRe);
      x.mul(w[t]).sub(y.mul(w[t + 1])).intoArray(outRe, i);
      x.mul(w[t + 1]).add(y.mul(w[t])).intoArray(outIm, i);
      i = (i + outGap) & POSITIVE;
      x = evenRe.add(oddIm);
      y = evenIm.sub(oddRe);
      x.mul(w[t + 2]).sub(y.mul(w[t + 3])).intoArray(outRe, i);
      x.mul(w[t + 3]).add(y.mul(w[t + 2])).intoArray(outIm, i);
      i = (i + outGap) & POSITIVE;
      x = uRe.add(otherRe);
      y = uIm.add(otherIm);
      x.mul(w[t + 4]).sub(y.mul(w[t + 5])).intoArray(outRe, i);
      x.mul(w[t + 5]).add(y.mul(w[t + 4])).intoArray(outIm, i);
      i = (i + outGap) & POSITIVE;
      x = evenRe.sub(oddIm);
      y = evenIm.add(oddRe);
      x.mul(w[t + 6]).sub(y.mul(w[t + 7])).intoArray(outRe, i);
      x.mul(w[t + 7]).add(y.mul(w[t + 6])).intoArray(outIm, i);
      i = (i + outGap) & POSITIVE;
      x = nearRe.add(upIm);
      y = nearIm.sub(upRe);
      x.mul(w[t + 8]).sub(y.mul(w[t + 9])).intoArray(outRe, i);
      x.mul(w[t + 9]).add(y.mul(w[t + 8])).intoArray(outIm, i);
    }
  }

  static void radix8(
      Pass pass, float[] re, float[] im, int at, float[] outRe, float[] outIm, int outAt) {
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
      i = (i + gap) & POSITIVE;
      FloatVector fr = FloatVector.fromArray(FLOATS, re, i);
      FloatVector fi = FloatVector.fromArray(FLOATS, im, i);
      i = (i + gap) & POSITIVE;
      FloatVector gr = FloatVector.fromArray(FLOATS, re, i);
      FloatVector gi = FloatVector.fromArray(FLOATS, im, i);
      i = (i + gap) & POSITIVE;
      FloatVector hr = FloatVector.fromArray(FLOATS, re, i);
      FloatVector hi = FloatVector.fromArray(FLOATS, im, i);
      FloatVector aeRe = ar.add(er);
      FloatVector aeIm = ai.add(ei);
      FloatVector cgRe = cr.add(gr);
      FloatVector cgIm = ci.add(gi);
      FloatVector bfRe = br.add(fr);
      FloatVector bfIm = bi.add(fi);
      FloatVector dhRe = dr.add(hr);
      FloatVector dhIm = di.add(hi);
      FloatVector uRe = ar.sub(er);
      FloatVector uIm = ai.sub(ei);
      FloatVector vRe = cr.sub(gr);
      FloatVector vIm = ci.sub(gi);
      FloatVector pRe = br.sub(fr).mul(HALF_ROOT);
      FloatVector pIm = bi.sub(fi).mul(HALF_ROOT);
      FloatVector qRe = dr.sub(hr).mul(HALF_ROOT);
      FloatVector qIm = di.sub(hi).mul(HALF_ROOT);
      FloatVector firstRe = aeRe.add(cgRe);
      FloatVector firstIm = aeIm.add(cgIm);
      FloatVector secondRe = bfRe.add(dhRe);
      FloatVector secondIm = bfIm.add(dhIm);
      FloatVector evenRe = aeRe.sub(cgRe);
      FloatVector evenIm = aeIm.sub(cgIm);
      FloatVector oddRe = bfRe.sub(dhRe);
      FloatVector oddIm = bfIm.sub(dhIm);
      FloatVector mRe = pRe.sub(qRe);
      FloatVector mIm = pIm.sub(qIm);
      FloatVector sRe = pRe.add(qRe);
      FloatVector sIm = pIm.add(qIm);
      FloatVector nearRe = uRe.add(mRe);
      FloatVector nearIm = uIm.add(mIm);
      FloatVector upRe = vRe.add(sRe);
      FloatVector upIm = vIm.add(sIm);
      FloatVector farRe = uRe.sub(mRe);
      FloatVector farIm = uIm.sub(mIm);
      FloatVector downRe = vRe.sub(sRe);
      FloatVector downIm = vIm.sub(sIm);
      i = (outAt + to[n]) & POSITIVE;
      firstRe.add(secondRe).intoArray(outRe, i);
      firstIm.add(secondIm).intoArray(outIm, i);
      int t = (14 * n) & POSITIVE;
      i = (i + outGap) & POSITIVE;
      FloatVector x = nearRe.add(upIm);
      FloatVector y = nearIm.sub(upRe);
      x.mul(w[t]).sub(y.mul(w[t + 1])).intoArray(outRe, i);
      x.mul(w[t + 1]).add(y.mul(w[t])).intoArray(outIm, i);
      i = (i + outGap) & POSITIVE;
      x = evenRe.add(oddIm);
      y = evenIm.sub(oddRe);
      x.mul(w[t + 2]).sub(y.mul(w[t + 3])).intoArray(outRe, i);
      x.mul(w[t + 3]).add(y.mul(w[t + 2])).intoArray(outIm, i);
      i = (i + outGap) & POSITIVE;
      x = farRe.sub(downIm);
      y = farIm.add(downRe);
      x.mul(w[t + 4]).sub(y.mul(w[t + 5])).intoArray(outRe, i);
      x.mul(w[t + 5]).add(y.mul(w[t + 4])).intoArray(outIm, i);
      i = (i + outGap) & POSITIVE;
      x = firstRe.sub(secondRe);
      y = firstIm.sub(secondIm);
      x.mul(w[t + 6]).sub(y.mul(w[t + 7])).intoArray(outRe, i);
      x.mul(w[t + 7]).add(y.mul(w[t + 6])).intoArray(outIm, i);
      i = (i + outGap) & POSITIVE;
      x = farRe.add(downIm);
      y = farIm.sub(downRe);
      x.mul(w[t + 8]).sub(y.mul(w[t + 9])).intoArray(outRe, i);
      x.mul(w[t + 9]).add(y.mul(w[t + 8])).intoArray(outIm, i);
      i = (i + outGap) & POSITIVE;
      x = evenRe.sub(oddIm);
      y = evenIm.add(oddRe);
      x.mul(w[t + 10]).sub(y.mul(w[t + 11])).intoArray(outRe, i);
      x.mul(w[t + 11]).add(y.mul(w[t + 10])).intoArray(outIm, i);
      i = (i + outGap) & POSITIVE;
      x = nearRe.sub(upIm);
      y = nearIm.add(upRe);
      x.mul(w[t + 12]).sub(y.mul(w[t + 13])).intoArray(outRe, i);
      x.mul(w[t + 13]).add(y.mul(w[t + 12])).intoArray(outIm, i);
    }
  }
}
