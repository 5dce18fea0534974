/** The likelihoods, and the sums over voxels that the moves need of them. */
package jares.model.likelihood;
