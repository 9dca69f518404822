/** Checks the results of a run against invariants, the model, and other ways of running the same commands. */
package io.novate.simulator.check;
