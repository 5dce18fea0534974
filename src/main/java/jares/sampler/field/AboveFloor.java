package jares.sampler.field;

/**
 * The field on the footprint without its white floor, and all that the floor then depends on.
 *
 * @param weight W. It is the state's own, so whoever changes it must set the catalogues' parameters
 * @param source j, less what the state's amplitudes take
 */
public record AboveFloor(double[][] u, double floor, double[][] weight, double[][] source) {}
