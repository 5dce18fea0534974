/**
 * The variance of each voxel's count: from the weights, and from a window that varies inside it.
 */
package jares.survey.noise;
