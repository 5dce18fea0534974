/** Which voxels a catalogue observes, and how well. */
package jares.survey.window;
