/** The spectrum that theory predicts: multipoles, with the voxel window out. */
package jares.model.spectrum;
