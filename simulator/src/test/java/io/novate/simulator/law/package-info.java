/**
 * The laws that every run must obey. They use no model: each reads the engine's events and reports, and most compare a
 * run with a changed copy of itself, called its twin. Start at {@link io.novate.simulator.law.LawCheck}.
 */
package io.novate.simulator.law;
