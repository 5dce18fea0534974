/** Regions of the sky that have no pixels: formulas, and the polygons of MANGLE. */
package jares.sky.shape;
