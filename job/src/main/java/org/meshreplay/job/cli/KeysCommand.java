package org.meshreplay.job.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.meshreplay.job.study.StudyKeys;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.policy.Policies;
import org.meshreplay.model.scheme.Schemes;
import picocli.CommandLine.Command;

@Command(
        name = "keys",
        description = "List every key of a study, and every scheme and policy, as Markdown.",
        footer = {"", "Examples:", "  meshreplay keys | grep -i update"})
final class KeysCommand implements Runnable {
    private final PrintWriter out;

    KeysCommand(Terminal terminal) {
        out = terminal.out();
    }

    @Override
    public void run() {
        out.print(
                "# Study keys\n\n`meshreplay keys` prints this page. A key with no default is optional, or needed where its text says so.\n");
        StudyKeys.ALL.forEach(section -> print("", section));
        out.print(
                "\n## `scenarios`\n\nEach may also override `proxies`, `cache` and `network`. Defaults that differ by scheme are in the next table.\n");
        table(SchemeType.optionsOf(StudyKeys.OF_ANY_SCENARIO, StudyKeys.ofSchemes()));
        out.print("\n## Schemes\n\n| `scheme` | Idea | Keys |\n|---|---|---|\n");
        Schemes.ALL.forEach(type -> row(
                "`" + type.name() + "`",
                type.idea(),
                type.options().stream().map(KeysCommand::withOwnDefault).collect(Collectors.joining(", "))));
        out.print("\n## Policies\n\n| `policy` | Idea |\n|---|---|\n");
        Policies.ALL.forEach(type -> row("`" + type.name() + "`", type.idea()));
    }

    private void print(String parent, StudyKeys section) {
        out.print("\n## `" + parent + section.name() + "`\n");
        table(section.options());
        section.sections().forEach(inner -> print(section.name() + ".", inner));
    }

    private void table(List<Option<?>> options) {
        out.print("\n| Key | Default | Meaning | Value |\n|---|---|---|---|\n");
        options.forEach(option -> row(
                "`" + option.key() + "`",
                option.fallback() == null ? "" : "`" + option.fallback() + "`",
                option.help(),
                option.type().expected()));
    }

    private void row(String... cells) {
        out.print("| " + String.join(" | ", cells) + " |\n");
    }

    private static String withOwnDefault(Option<?> option) {
        boolean usual = StudyKeys.ofSchemes().stream()
                .anyMatch(first ->
                        first.key().equals(option.key()) && Objects.equals(first.fallback(), option.fallback()));
        return "`" + option.key() + (usual ? "" : ": " + option.fallback()) + "`";
    }
}
