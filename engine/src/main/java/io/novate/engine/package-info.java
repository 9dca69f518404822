/**
 * The clearing rules, as a state machine: commands in, answers and events out. There is no clock, thread, I/O, floating
 * point or unseeded randomness here. Other modules use only this package and {@code statements}.
 */
@NullMarked
package io.novate.engine;

import org.jspecify.annotations.NullMarked;
