package jares.model.parameter;

/**
 * What alike parameters share, in whichever blocks they are.
 *
 * @param symbol starts their names in {@code chain.txt}; {@code latex} does so for GetDist
 * @param unit empty for a pure number
 * @param banded whether their first subscript is a k bin
 */
public record ParameterKind(
    String name, String symbol, String latex, String unit, boolean banded) {}
