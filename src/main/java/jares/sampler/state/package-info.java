/** The point that a chain is at, and what a move is. */
package jares.sampler.state;
