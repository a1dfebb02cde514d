package org.meshreplay.job.study;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.meshreplay.model.InputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads YAML or JSON into sections. Every scalar stays the text that was written, so `no` is never false, nor `010` eight. */
final class StudyText {
    static final int MOST_BYTES = 1 << 20;

    private static final int MOST_NESTING = 20;

    /** Aliases could otherwise make a small file stand for billions of values. */
    private static final int MOST_VALUES = 1 << 20;

    /** The same goes for long keys and texts, which are counted with the path that leads to them. */
    private static final long MOST_CHARACTERS = 64L * MOST_VALUES;

    /** What the YAML library takes for a value with its two marks, and some room. */
    private static final int HEAP_PER_VALUE = 600;

    private final Function<Mark, String> where;
    private int values;
    private long characters;

    private StudyText(Function<Mark, String> where) {
        this.where = where;
    }

    static Section read(InputStream in, String file) throws IOException {
        byte[] bytes = in.readNBytes(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw new InputException(
                    file,
                    "the study is larger than 1 MiB, which is the limit",
                    "If this is a log, give it with --trace.");
        }
        long separators = IntStream.range(0, bytes.length)
                .filter(at -> bytes[at] == ',' || bytes[at] == '\n' || bytes[at] == ':')
                .count();
        if (separators * HEAP_PER_VALUE > Runtime.getRuntime().maxMemory()) {
            throw new InputException(
                    file,
                    "the study has too many values to read in this heap",
                    "Give the JVM more, as in JAVA_OPTS=-Xmx1g.");
        }
        StringWriter text = new StringWriter();
        try {
            new UnicodeReader(new ByteArrayInputStream(bytes)).transferTo(text);
        } catch (CharacterCodingException notText) {
            throw new InputException(
                    file,
                    "the study is not UTF-8 or UTF-16 text",
                    "Save it as UTF-8. If this is a log, give it with --trace.");
        }
        if (new StudyText(mark -> file + ":" + (mark.getLine() + 1)).parse(text.toString(), file, "")
                instanceof Section study) {
            return study;
        }
        throw new InputException(
                file,
                "this is not a study, which is a map with `trace` and `scenarios`",
                "If it is a log, give it with --trace.");
    }

    /** One value from the command line. */
    static Object value(String text, String flag, String path) {
        return new StudyText(mark -> flag).parse(text, flag, path);
    }

    private Object parse(String text, String place, String path) {
        LoaderOptions limits = new LoaderOptions();
        limits.setNestingDepthLimit(MOST_NESTING);
        limits.setMaxAliasesForCollections(MOST_VALUES);
        try {
            // JSON may be indented with tabs, which YAML forbids; no JSON string holds a raw one.
            Node root = new Yaml(limits)
                    .compose(new StringReader(text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text));
            if (root == null) {
                throw new InputException(
                        place,
                        "it is empty",
                        path.isEmpty() ? "Start from examples/summary-cache.yaml." : "Give a value after the =.");
            }
            return convert(root, path, 0);
        } catch (MarkedYAMLException invalid) {
            throw new InputException(
                    where.apply(invalid.getProblemMark()),
                    "this is not valid YAML (" + invalid.getProblem() + ")",
                    "Check the brackets and the indentation, and quote text that has a colon or starts with a symbol.");
        } catch (YAMLException invalid) {
            throw new InputException(
                    place,
                    "this is not a valid study (" + invalid.getMessage() + ")",
                    "Write plain text, nested at most " + MOST_NESTING + " deep.");
        }
    }

    private Object convert(Node node, String path, int depth) {
        spend(
                node,
                path.length()
                        + (node instanceof ScalarNode text ? text.getValue().length() : 0),
                depth);
        if (node instanceof MappingNode mapping) {
            Section section = new Section(at(node), path);
            fill(section, mapping, depth, false);
            return section;
        }
        if (node instanceof SequenceNode sequence) {
            List<Object> items = new ArrayList<>();
            sequence.getValue().forEach(item -> items.add(convert(item, path + "[" + items.size() + "]", depth + 1)));
            return items;
        }
        ScalarNode scalar = (ScalarNode) node;
        if (scalar.getTag().equals(Tag.NULL) && scalar.getValue().isEmpty()) {
            throw new InputException(
                    at(node) + ": " + path,
                    "the key has no value",
                    "Give it one, with a blank after the colon, or remove it.");
        }
        return scalar.getValue();
    }

    /** Keys that are merged in with {@code <<} give way to those already there. */
    private void fill(Section section, MappingNode mapping, int depth, boolean merged) {
        List<Node> merges = new ArrayList<>();
        for (NodeTuple pair : mapping.getValue()) {
            if (!(pair.getKeyNode() instanceof ScalarNode key)) {
                throw new InputException(at(pair.getKeyNode()), "a key is a list or a map", "Check the brackets.");
            }
            if (merged) {
                // A key that gives way makes no value, but looking at it is work all the same.
                spend(key, key.getValue().length(), depth);
            }
            if (key.getTag().equals(Tag.MERGE)) {
                for (Node merge : pair.getValueNode() instanceof SequenceNode several
                        ? several.getValue()
                        : List.of(pair.getValueNode())) {
                    spend(key, 0, depth);
                    merges.add(merge);
                }
            } else if (!section.has(key.getValue())) {
                Object value = convert(pair.getValueNode(), section.pathOf(key.getValue()), depth + 1);
                section.entries().put(key.getValue(), new Section.Entry(value, at(key)));
            } else if (!merged) {
                throw new InputException(
                        at(key) + ": " + section.pathOf(key.getValue()),
                        "the key is given twice",
                        "Remove one; a list sweeps several values.");
            }
        }
        for (Node merge : merges) {
            if (!(merge instanceof MappingNode other) || depth >= MOST_NESTING) {
                throw new InputException(
                        at(merge), "`<<` must name a map that does not contain it", "Write the keys out.");
            }
            fill(section, other, depth + 1, true);
        }
    }

    /** Counts one step of the work, which aliases must not multiply without bound. */
    private void spend(Node node, int length, int depth) {
        characters += length;
        if (++values > MOST_VALUES || characters > MOST_CHARACTERS || depth > MOST_NESTING) {
            throw new InputException(
                    at(node),
                    "the aliases make the study too large or too deep",
                    "Write it out without aliases of aliases.");
        }
    }

    private String at(Node node) {
        return where.apply(node.getStartMark());
    }
}
