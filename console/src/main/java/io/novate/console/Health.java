package io.novate.console;

/** Whether the server accepts commands, as {@code /health} reports it. */
public enum Health {
    RECOVERING,
    READY,
    HALTED
}
