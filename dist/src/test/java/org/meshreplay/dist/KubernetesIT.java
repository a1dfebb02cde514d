package org.meshreplay.dist;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.testing.SharedData;
import org.yaml.snakeyaml.Yaml;

/** The manifests against the Flink Kubernetes Operator's own schema. */
class KubernetesIT {
    @ParameterizedTest
    @ValueSource(strings = {"continuous", "bounded"})
    void theDeploymentFitsTheOperatorsSchema(String job) throws IOException {
        Path definition = SharedData.path("k8s/flinkdeployments.flink.apache.org-v1.yml");
        JsonNode spec = read(definition).at("/spec/versions/0/schema/openAPIV3Schema/properties/spec");
        // Kubernetes drops an unknown field without a word, which here must be an error.
        forbidUnknownFields(spec);
        JsonSchema schema =
                JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(spec);
        JsonNode deployment = read(Product.ROOT.resolve("k8s").resolve(job).resolve("deployment.yaml"))
                .get("spec");

        assertThat(schema.validate(deployment)).isEmpty();
        ((ObjectNode) deployment.at("/podTemplate/spec/containers/0")).put("volumeMount", "misspelled");
        assertThat(schema.validate(deployment)).hasSize(1);
    }

    private static void forbidUnknownFields(JsonNode schema) {
        if (schema.has("properties") && !schema.has("additionalProperties")) {
            ((ObjectNode) schema).put("additionalProperties", false);
        }
        schema.path("properties").forEach(KubernetesIT::forbidUnknownFields);
        if (schema.has("items")) {
            forbidUnknownFields(schema.get("items"));
        }
    }

    private static JsonNode read(Path yaml) throws IOException {
        return new ObjectMapper().valueToTree(new Yaml().load(Files.readString(yaml)));
    }
}
