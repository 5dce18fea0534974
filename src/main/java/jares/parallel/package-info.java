/** The ranks and threads of a job. Only this package and those inside it use MPJ. */
package jares.parallel;
