package jares.sky.map;

/**
 * A mask as it would be in another frame or ordering.
 *
 * @param change what the user would do to get it, as in "mask_frame = galactic"
 */
public record Rereading(String change, SkyMap map) {}
