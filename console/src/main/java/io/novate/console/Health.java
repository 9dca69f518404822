package io.novate.console;

/** Whether the server takes commands. */
public enum Health {
    RECOVERING,
    READY,
    HALTED
}
