/** Averages over a voxel, and the variance that a window adds where it is uneven in one. */
package jares.survey.voxel;
