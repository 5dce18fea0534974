/** What the ranks of a job are to do, and how it ends. */
package jares.parallel.job;
