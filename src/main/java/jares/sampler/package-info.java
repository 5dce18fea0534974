/** The Markov chain, and the two schemes that list its moves. */
package jares.sampler;
