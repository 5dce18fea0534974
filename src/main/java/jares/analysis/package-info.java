/** Numbers from stored chains, with no drawing: pooling, estimates and the verdict. */
package jares.analysis;
