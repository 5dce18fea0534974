package jares.sampler.state;

/** Minus a log density, and its derivative by each coordinate. */
public record Slope(double energy, double[] gradient) {}
