package org.meshreplay.connectors.kafka;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "tulip\"walrus",
                "tulip\" walrus\"",
                "tulip\"; walrus otter",
                "tulip\"; x walrus;",
                "tulip\"walrus="
            })
    void aLoginThatDoesNotParseShowsNoPieceOfItsPassword(String password) {
        KafkaAccess access = new KafkaAccess(
                "127.0.0.1:1",
                Map.of(
                        "security.protocol",
                        "SASL_PLAINTEXT",
                        "sasl.mechanism",
                        "PLAIN",
                        "sasl.jaas.config",
                        "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"u\" password=\""
                                + password + "\";"));

        for (Callable<AutoCloseable> client :
                List.<Callable<AutoCloseable>>of(() -> new Topics(access, "here"), access::newConsumer)) {
            assertThatThrownBy(client::call)
                    .hasNoCause()
                    .hasMessageContaining("not a valid JAAS setting")
                    .message()
                    .doesNotContainIgnoringCase("tulip", "walrus", "otter");
        }
    }
}
