package jares.api;

/** The released signatures, which the build holds the real class to. */
public final class Sample {
  private Sample() {}

  public native long number();

  public native double[] power();

  public native double nmean(int catalogue);

  public native double bias(int catalogue);

  public native double[] foregrounds(int catalogue);

  public native double minusLogLikelihood();
}
