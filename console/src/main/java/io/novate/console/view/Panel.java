package io.novate.console.view;

import java.util.List;

/** One block of a page. */
public sealed interface Panel permits Table, Chart, Panel.Text, Panel.Form {
    /** Lines whose spacing matters. */
    record Text(String title, List<String> lines) implements Panel {}

    /** A question, sent as a query. The problem is empty unless the last one could not be answered. */
    record Form(String title, String help, Address action, List<Input> inputs, String button, String problem)
            implements Panel {}

    /** A text box or, given choices, a list. */
    record Input(String name, String label, String value, String example, List<String> choices) {}
}
