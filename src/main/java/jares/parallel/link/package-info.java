/** How ranks in separate processes find each other, and notice when one is lost. */
package jares.parallel.link;
