/** Places on the sky as tables give them: in any unit, in sexagesimal, at any equinox. */
package jares.sky.position;
