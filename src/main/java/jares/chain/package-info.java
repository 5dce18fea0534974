/** The run loop, its plan and its progress. */
package jares.chain;
