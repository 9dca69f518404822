package io.novate.system.docs;

import static io.novate.system.docs.Page.code;
import static io.novate.system.docs.Page.link;
import static java.util.Objects.requireNonNull;

import io.novate.codecs.KebabCase;
import io.novate.codecs.schema.MessageType.Category;
import io.novate.replay.reports.Report;
import io.novate.system.docs.SchemaText.Key;
import io.novate.system.docs.SchemaText.Message;
import io.novate.system.docs.SchemaText.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Generates the pages of docs/reference, and notes everything on them that has no description. */
final class Reference {
    private static final String REASON = "Reason";

    /** An enum with more words than this is linked to from a key's row, and not spelt out there. */
    private static final int MOST_WORDS_IN_A_ROW = 9;

    private final SchemaText schema;
    private final Map<String, String> pages = new LinkedHashMap<>();
    private final List<String> undescribed = new ArrayList<>();
    private final SortedSet<String> usedEnums = new TreeSet<>();

    Reference(SchemaText schema) {
        this.schema = schema;
        pages.put("commands.md", commands().toString());
        pages.put("events.md", answersAndEvents().toString());
        pages.put("reports.md", reports().toString());
        pages.put("rejections.md", rejections().toString());
        // The index comes last, because it explains the enums that the other pages have used.
        pages.put("README.md", index().toString());
    }

    /** The text of each page, by file name. */
    Map<String, String> pages() {
        return pages;
    }

    List<String> undescribed() {
        return undescribed;
    }

    private Page commands() {
        Page page = new Page("Commands").paragraph("""
                In a [file](../command-line.md#files), a command is its verb and then `key=value` pairs.
                `novate help VERB` prints the same descriptions. A local `novate run` may send every command. A
                member acts only on its own accounts and collateral, and an operator may act for any member. The
                name and template id are those of the [wire protocol](../protocol.md).
                [Types and words](README.md#types) gives the form of each value.""");
        Senders senders = new Senders(schema);
        List<Message> commands = schema.messagesOf(Category.COMMAND);
        page.table("Verb", "Who may send it", "What it does");
        for (Message command : commands) {
            page.row(link(command.verb()), String.join(", ", senders.of(command)), command.description() + ".");
        }
        for (Message command : commands) {
            page.section(command.verb())
                    .paragraph(introduction(command) + " Sent by: " + String.join(", ", senders.of(command)) + ".");
            keys(page, command, "Key");
        }
        return page;
    }

    private Page answersAndEvents() {
        Page page = new Page("Answers and events").paragraph("""
                Each command gets exactly one answer. Each member has its own numbered stream of events, which
                `novate replay dump --events` prints. Fields have the names that dumps give them. The
                [protocol](../protocol.md) says how to receive both, and [types and words](README.md#types) gives
                the form of each value.""");
        messages(page.section("Answers"), schema.messagesOf(Category.ANSWER));
        messages(page.section("Events"), schema.messagesOf(Category.EVENT));
        return page;
    }

    private void messages(Page page, List<Message> messages) {
        page.table("Name", "Meaning");
        messages.forEach(message -> page.row(link(message.verb()), message.description() + "."));
        for (Message message : messages) {
            keys(page.subsection(message.verb()).paragraph(introduction(message)), message, "Field");
        }
    }

    private String introduction(Message message) {
        return sentence(message.verb(), message.description()) + " On the wire it is " + code(message.name())
                + ", template " + message.templateId() + ".";
    }

    private void keys(Page page, Message message, String heading) {
        if (!message.keys().isEmpty()) {
            page.table(heading, "Type", "Optional", "Meaning");
        }
        for (Key key : message.keys()) {
            page.row(
                    code(key.name()),
                    type(key.type()),
                    key.optional() ? "yes" : "no",
                    sentence(message.verb() + " " + key.name(), key.description()));
        }
    }

    private String type(String name) {
        List<Value> words = schema.enums().get(name);
        if (words == null) {
            return ValueType.of(name).label;
        }
        if (name.equals("YesNo")) {
            return "`yes`, `no`";
        }
        if (name.equals(REASON)) {
            return "[a rejection reason](rejections.md)";
        }
        usedEnums.add(name);
        String target = "(README.md#" + KebabCase.of(name) + ")";
        return words.size() > MOST_WORDS_IN_A_ROW
                ? "[one of " + words.size() + " words]" + target
                : words.stream()
                                .map(word -> code(KebabCase.of(word.name())))
                                .collect(Collectors.joining(", ", "[", "]"))
                        + target;
    }

    private Page reports() {
        Page page = new Page("Reports").paragraph("""
                `novate report NAME` prints a report; [the command line](../command-line.md#reports) says how to
                choose its day, member and format. Columns are listed in their order. A value that is not known,
                or does not apply, is empty. [Words](README.md#words) explains values such as kinds of cash and
                states.""");
        page.paragraph(Arrays.stream(Report.values())
                .map(report -> link(KebabCase.of(report)))
                .collect(Collectors.joining(",\n")));
        for (Report report : Report.values()) {
            String name = KebabCase.of(report);
            page.section(name)
                    .paragraph(sentence("report " + name, report.purpose()))
                    .table("Column", "Type", "Meaning");
            for (Report.Column column : report.columns()) {
                page.row(
                        code(column.name()),
                        column.numeric() ? "number" : "text",
                        sentence("report " + name + " " + column.name(), report.meaning(column.name())));
            }
        }
        return page;
    }

    private Page rejections() {
        Page page = new Page("Rejection reasons").paragraph("""
                A rejected command changes nothing, and does not use up its id. Its answer has one of these
                reasons, and a message with the details. The code is the reason's value in the
                [wire protocol](../protocol.md). Problems with a data directory are in
                [the runbook](../operations.md#runbook).""");
        page.table("Reason", "Code", "What it means", "What to do");
        schema.enums().getOrDefault(REASON, List.of()).stream()
                .sorted(Comparator.comparing(Value::name))
                .forEach(reason -> {
                    // The first sentence is the meaning, and the rest is the remedy.
                    String[] parts = reason.description().split("\\. ", 2);
                    page.row(
                            code(reason.name()),
                            reason.code(),
                            sentence(reason.name(), parts[0]),
                            sentence(reason.name() + " (what to do)", parts.length > 1 ? parts[1] : ""));
                });
        return page;
    }

    private Page index() {
        Page page = new Page("Reference")
                .table("Page", "Lists")
                .row("[Commands](commands.md)", "Every command, who may send it, and its keys.")
                .row("[Answers and events](events.md)", "Every answer and event, with its fields.")
                .row("[Reports](reports.md)", "Every report, with its columns.")
                .row("[Rejection reasons](rejections.md)", "Every reason, what it means and what to do.");
        page.section("Types").table("Type", "Form");
        for (ValueType type : ValueType.values()) {
            page.row(type.label, type.form);
        }
        page.section("Words").paragraph("Some keys, fields and columns hold one word from a fixed list.");
        for (String name : usedEnums) {
            page.subsection(KebabCase.of(name)).table("Word", "Code", "Meaning");
            for (Value word : requireNonNull(schema.enums().get(name))) {
                page.row(
                        code(KebabCase.of(word.name())),
                        word.code(),
                        sentence(name + " " + word.name(), word.description()));
            }
        }
        return page;
    }

    /** A description with its full stop. An empty one is noted under its subject. */
    private String sentence(String subject, String description) {
        if (description.isBlank()) {
            undescribed.add(subject);
        }
        return description.endsWith(".") ? description : description + ".";
    }
}
