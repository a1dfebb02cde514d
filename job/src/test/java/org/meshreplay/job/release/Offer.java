package org.meshreplay.job.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.meshreplay.job.Meshreplay;
import org.meshreplay.job.cli.Main;
import org.meshreplay.job.study.StudyKeys;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.scheme.Schemes;
import picocli.CommandLine;

/** All that the build on the class path offers its users, a line for each thing. */
final class Offer {
    /** One of each way to write a value that is not a choice of words. */
    private static final List<String> SPELLINGS =
            List.of("auto;none;trace;packet;all;group;0;3;0.5;10%;10% own;10 requests;70ms;1d;8GiB;8GB;UTC".split(";"));

    private final SortedSet<String> lines = new TreeSet<>();

    private Offer() {}

    /** Prints the offer of a release, given an empty folder to run a study in. */
    public static void main(String[] arguments) throws IOException {
        of(Path.of(arguments[0])).forEach(System.out::println);
    }

    static SortedSet<String> of(Path scratch) throws IOException {
        Offer offer = new Offer();
        Signatures.all().forEach(offer.lines::add);
        offer.addCommand("command", Main.class);
        StudyKeys.ALL.forEach(section -> offer.addSection("key ", section));
        offer.addKeys("key scenario.", StudyKeys.OF_ANY_SCENARIO);
        Schemes.ALL.forEach(type -> offer.addKeys("key " + type.name() + ":", type.options()));
        offer.addResults(scratch);
        return offer.lines;
    }

    private void addCommand(String parent, Class<?> type) {
        CommandLine.Command command = type.getAnnotation(CommandLine.Command.class);
        String name = parent + " " + command.name();
        lines.add(name);
        addFlags(name, type);
        Arrays.stream(command.subcommands()).forEach(inner -> addCommand(name, inner));
    }

    private void addFlags(String command, Class<?> type) {
        for (Field field : type.getDeclaredFields()) {
            CommandLine.Option flag = field.getAnnotation(CommandLine.Option.class);
            if (flag != null) {
                Arrays.stream(flag.names()).forEach(name -> lines.add(command + " " + name));
            } else if (field.isAnnotationPresent(CommandLine.Parameters.class)) {
                lines.add(command + " takes arguments");
            } else if (field.isAnnotationPresent(CommandLine.Mixin.class)
                    || field.isAnnotationPresent(CommandLine.ArgGroup.class)) {
                addFlags(command, field.getType());
            }
        }
        if (type.getSuperclass() != Object.class) {
            addFlags(command, type.getSuperclass());
        }
    }

    private void addSection(String parent, StudyKeys section) {
        String prefix = parent + section.name() + ".";
        addKeys(prefix, section.options());
        section.sections().forEach(inner -> addSection(prefix, inner));
    }

    private void addKeys(String prefix, List<Option<?>> options) {
        for (Option<?> option : options) {
            String key = prefix + option.key();
            lines.add(option.fallback() == null ? key : key + " is by default " + option.fallback());
            lines.add(key);
            List<String> words = option.type().choices();
            (words.isEmpty() ? SPELLINGS : words)
                    .stream().filter(word -> takes(option, word)).forEach(word -> lines.add(key + " takes " + word));
        }
    }

    private static boolean takes(Option<?> option, String word) {
        try {
            // Free text takes anything, which says nothing.
            Object value = option.type().parse(word);
            return !option.type().choices().isEmpty() || !(value.equals(List.of(word)) || isFreeText(option));
        } catch (IllegalArgumentException refused) {
            return false;
        }
    }

    private static boolean isFreeText(Option<?> option) {
        return option.type().expected().equals("some text");
    }

    private void addResults(Path scratch) throws IOException {
        Path study = Files.writeString(scratch.resolve("study.yaml"), """
                trace: {files: [log.csv]}
                cache: {size: 1MB}
                output: {messages: true}
                scenarios: [{scheme: summary, update: 0%}]
                """);
        Files.writeString(scratch.resolve("log.csv"), """
                time,proxy,url,size
                1700000000,a,http://example.com/x,100
                1700000001,b,http://example.com/x,100
                1700000002,b,http://example.com/y,lost
                """);
        Path out = scratch.resolve("out");
        Meshreplay.run(study, out);
        try (Stream<Path> files = Files.list(out)) {
            for (Path file : files.toList()) {
                addResultFile("result " + file.getFileName(), file);
            }
        }
    }

    private void addResultFile(String name, Path file) throws IOException {
        if (name.endsWith(".csv")) {
            String[] columns = Files.readAllLines(file).get(0).split(",");
            for (int place = 0; place < columns.length; place++) {
                boolean last = place == columns.length - 1 && columns[place].equals("format_version");
                lines.add(
                        name + " has " + columns[place] + (last ? " as the last column" : " as column " + (place + 1)));
            }
        } else if (name.endsWith(".json")) {
            addFields(name + " has ", new ObjectMapper().readTree(file.toFile()));
        }
        if (Files.isRegularFile(file) || name.endsWith("messages")) {
            lines.add(name);
        }
    }

    private void addFields(String path, JsonNode node) {
        if (node.isArray()) {
            node.forEach(item -> addFields(path, item));
        }
        node.properties().forEach(field -> {
            lines.add(path + "/" + field.getKey());
            addFields(path + "/" + field.getKey(), field.getValue());
        });
    }
}
