/** A chain's whole state on disk, in this format and the earlier ones. */
package jares.store.checkpoint;
