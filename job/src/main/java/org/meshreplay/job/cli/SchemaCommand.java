package org.meshreplay.job.cli;

import org.meshreplay.job.study.StudySchema;
import picocli.CommandLine.Command;

@Command(
        name = "schema",
        description = "Print the JSON Schema of a study, for editors.",
        footer = {
            "",
            "Examples:",
            "  meshreplay schema > study.schema.json",
            "Then start a study with the line  # yaml-language-server: $$schema=study.schema.json"
        })
final class SchemaCommand implements Runnable {
    private final Terminal terminal;

    SchemaCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        terminal.out().print(StudySchema.tree().toPrettyString() + "\n");
    }
}
