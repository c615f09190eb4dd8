package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fault suite runs a cluster that these flags form. */
class BrokerCommandTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --node=1                           | --controllers and --node go together
            --advertised-host=proxy            | --advertised-host needs --controllers
            --controllers=20001 --node=1 --advertised-host=a:1 | takes a name or an IPv4 address
            --controllers=20001,20002 --node=3 | --node must be from 1 to 2, not 3
            --controllers=20001,20001 --node=1 | a different port for each node
            --controllers=20001,70000 --node=1 | --controllers
            """)
    void aClusterThatCannotFormIsAUsageError(String flags, String message) {
        Invocation broker = Invocation.of((Object[]) ("broker --port=0 " + flags).split(" "));

        assertThat(broker.err()).contains(message);
        assertThat(broker.exitCode()).isEqualTo(2);
    }
}
