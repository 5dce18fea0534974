package jares.chain;

import java.util.Map;

/**
 * A rank's running totals of wall-clock seconds.
 *
 * @param moves {@code sampling} by the name of the move
 */
public record TimeSpent(double sampling, double output, Map<String, Double> moves) {}
