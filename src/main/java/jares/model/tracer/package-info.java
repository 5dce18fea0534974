/** The parameters by which a catalogue is more than a multiple of the field. */
package jares.model.tracer;
