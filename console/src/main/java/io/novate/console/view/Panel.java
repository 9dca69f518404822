package io.novate.console.view;

import java.util.List;

/** One block of a page. */
public sealed interface Panel permits Table, Chart, Panel.Text, Panel.Form {
    /** Preformatted lines of text. */
    record Text(String title, List<String> lines) implements Panel {}

    /** A form that is submitted as a URL's query. {@code problem} is empty unless the last submission failed. */
    record Form(String title, String help, PageUrl action, List<Input> inputs, String button, String problem)
            implements Panel {}

    /** A text box, or a drop-down list if there are choices. */
    record Input(String name, String label, String value, String example, List<String> choices) {}
}
