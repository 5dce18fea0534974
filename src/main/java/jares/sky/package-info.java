/** Directions, celestial frames and the HEALPix pixelisation. */
package jares.sky;
