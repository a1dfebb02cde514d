package org.meshreplay.job.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.meshreplay.model.cache.CacheOptions;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.scheme.Schemes;

/** The study file's JSON Schema, for editors. It knows every key and word; units and ranges are checked by a run. */
public final class StudySchema {
    private static final ObjectMapper JSON = new ObjectMapper();

    private StudySchema() {}

    public static JsonNode tree() {
        ObjectNode root = JSON.createObjectNode()
                .put("$schema", "http://json-schema.org/draft-07/schema#")
                .put("title", "A meshreplay study");
        root.setAll(section(new StudyKeys("study", List.of(), false, List.of())));
        root.putArray("required").add("trace");
        for (StudyKeys section : StudyKeys.ALL) {
            root.withObjectProperty("definitions").set(section.name(), section(section));
            root.withObjectProperty("properties").set(section.name(), reference(section));
        }
        root.withObjectProperty("properties")
                .putObject("scenarios")
                .put("type", "array")
                .put("minItems", 1)
                .set("items", scenario());
        return root;
    }

    private static ObjectNode scenario() {
        ObjectNode scenario = section(new StudyKeys(
                "scenario", SchemeType.optionsOf(StudyKeys.OF_ANY_SCENARIO, StudyKeys.ofSchemes()), true, List.of()));
        StudyKeys.OVERRIDABLE.forEach(
                section -> scenario.withObjectProperty("properties").set(section.name(), reference(section)));
        scenario.putArray("required").add(Schemes.OPTION.key());
        for (SchemeType type : Schemes.ALL) {
            ObjectNode rule = scenario.withArrayProperty("allOf").addObject();
            rule.withObject("/if/properties/scheme").put("const", type.name());
            ArrayNode keys = rule.withObject("/then/propertyNames").putArray("enum");
            Stream.concat(StudyKeys.OF_ANY_SCENARIO.stream(), type.options().stream())
                    .map(Option::key)
                    .forEach(keys::add);
            StudyKeys.OVERRIDABLE.forEach(section -> keys.add(section.name()));
        }
        return scenario;
    }

    private static ObjectNode section(StudyKeys keys) {
        ObjectNode section = JSON.createObjectNode().put("type", "object").put("additionalProperties", false);
        ObjectNode properties = section.putObject("properties");
        keys.options().forEach(option -> properties.set(option.key(), key(option, keys.sweeps())));
        keys.sections().forEach(inner -> properties.set(inner.name(), section(inner)));
        return section;
    }

    private static ObjectNode key(Option<?> option, boolean sweeps) {
        ObjectNode key = JSON.createObjectNode()
                .put("description", option.help() + " Write " + option.type().expected() + ".");
        if (option.type().equals(CacheOptions.OVERRIDES)) {
            key.putArray("allOf").addObject().put("$ref", "#/definitions/cache");
            return key;
        }
        if (sweeps && option.type().isSweepable()) {
            ArrayNode either = key.putArray("anyOf").add(value(option.type()));
            either.addObject().put("type", "array").put("minItems", 1).set("items", value(option.type()));
            return key;
        }
        return key.setAll(value(option.type()));
    }

    private static ObjectNode value(ValueType<?> type) {
        ObjectNode value = JSON.createObjectNode();
        if (!type.choices().isEmpty()) {
            ArrayNode words = value.putArray("enum");
            type.choices()
                    .forEach(word -> words.add(
                            word.matches("true|false")
                                    ? JSON.getNodeFactory().booleanNode(Boolean.parseBoolean(word))
                                    : JSON.getNodeFactory().textNode(word)));
            return value;
        }
        List<String> kinds =
                switch (type.shape()) {
                    case SCALAR -> List.of("string", "number");
                    case MAP -> List.of("object");
                    case SCALAR_OR_MAP -> List.of("string", "number", "object");
                    case LIST_OR_MAP -> List.of("array", "object");
                    // A single value stands for a list of one.
                    case LIST -> List.of("array", "string", "number", "object");
                };
        return value.set("type", JSON.valueToTree(kinds));
    }

    private static ObjectNode reference(StudyKeys section) {
        return JSON.createObjectNode().put("$ref", "#/definitions/" + section.name());
    }
}
