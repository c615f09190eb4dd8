package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.framing.RegistryException;
import dev.trunkline.kafka.sweep.BlobSweep;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.avro.Request;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfluentFramingTest {
    /** A producer's own schema for changes: only the fields that it uses, in its own order, with a reference. */
    private static final String CHANGE = """
            {"type": "record", "name": "dev.trunkline.schemas.avro.Change",
             "fields": [{"name": "prizes", "type": {"type": "map", "values": "double"}}]}""";

    private static final String REQUEST = """
            {"type": "record", "name": "dev.trunkline.schemas.avro.Request", "fields": [
              {"name": "id", "type": "string"}, {"name": "plan", "type": "string"}, {"name": "action", "type": "Change"}]}""";

    @AutoClose
    private final StandInRegistry registry = new StandInRegistry();

    private KafkaSettings withRegistry(KafkaSettings plain, boolean writes) {
        return new KafkaSettings(
                        plain.bootstrapServers(), plain.prefix(), Map.of("basic.auth.user.info", StandInRegistry.LOGIN))
                .withRegistry(registry.url(), writes);
    }

    private int registerOwnSchema() {
        registry.register("our changes", StandInRegistry.entry(CHANGE));
        ObjectNode request = StandInRegistry.entry(REQUEST);
        request.putArray("references")
                .addObject()
                .put("name", "dev.trunkline.schemas.avro.Change")
                .put("subject", "our changes")
                .put("version", 1);
        return registry.register("our requests", request);
    }

    private static byte[] framedPrize(int schemaId, String requestId, double prize) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(ByteBuffer.allocate(5).put((byte) 0).putInt(schemaId).array());
        BinaryEncoder out = EncoderFactory.get().directBinaryEncoder(bytes, null);
        out.writeString(requestId);
        out.writeString("street");
        out.writeLong(1);
        out.writeString("b");
        out.writeDouble(prize);
        out.writeLong(0);
        return bytes.toByteArray();
    }

    @Test
    void aFramedPipelineIsReadByOthersAndOutlastsItsRegistry(@TempDir Path folder) throws Exception {
        KafkaSettings plain = TestBroker.newPipeline();
        try (TestPipeline pipeline = new TestPipeline(withRegistry(plain, true));
                Connection withoutRegistry = Connection.open(plain)) {
            pipeline.connection.prepareToRun();
            try (var stages = Stages.startAll(pipeline.connection, 1)) {
                registry.outage = 503;
                Request submit = Street.submit("street");
                pipeline.connection.send(Topic.REQUESTS, "street", submit);
                assertThat(Street.prizesAfter(pipeline, submit)).isEqualTo(1);

                long framed =
                        pipeline.produce(Topic.REQUESTS, "street", framedPrize(registerOwnSchema(), "framed", 10));
                long unknown = pipeline.produce(Topic.REQUESTS, "street", framedPrize(999, "unknown", 20));
                Request behind = Street.prize("street", "c", 100);
                withoutRegistry.send(Topic.REQUESTS, "street", behind);
                await().atMost(TestPipeline.PATIENCE)
                        .untilAsserted(() -> assertThat(
                                        pipeline.connection.faults().current().orElse(""))
                                .contains("requests wait", registry.url(), "HTTP 503"));
                registry.outage = 0;
                assertThat(Street.prizesAfter(pipeline, behind)).isEqualTo(111);
                assertThat(pipeline.seen(Receipt.class, receipt -> receipt.getRequest() == framed))
                        .singleElement()
                        .extracting(Receipt::getRequestId, Receipt::getOutcome)
                        .containsExactly("framed", ReceiptOutcome.ACCEPTED);
                assertThat(pipeline.rejection(unknown).getFailure().getReason())
                        .contains("does not know the schema id 999");
            }
            assertThat(readThroughRegistry(plain, Topic.DESIGNS).get("plan")).hasToString("street");
            assertThat(readThroughRegistry(plain, Topic.TASKS).get("algorithm")).hasToString("fgw");

            String flag = "--schema-registry=" + registry.url();
            String login = "--kafka-properties="
                    + Files.writeString(folder.resolve("login"), "basic.auth.user.info=" + StandInRegistry.LOGIN);
            assertThat(pipeline.command("audit", flag, login).out()).contains("no findings");
            assertThat(pipeline.command("audit", "--dump=requests", flag, login).out())
                    .contains("\"id\":\"framed\"");
            assertThat(pipeline.command("audit", "--dump=designs").out())
                    .contains("\"objective\":111")
                    .doesNotContain("\"error\"");
            assertThat(pipeline.command("audit").err()).contains("cannot audit", "--schema-registry");

            pipeline.connection.blobs().write(new byte[20_000]);
            assertThatThrownBy(() -> BlobSweep.run(withoutRegistry, Long.MAX_VALUE, false))
                    .hasMessageContainingAll("no blob is removed", "--schema-registry");
            assertThat(BlobSweep.run(pipeline.connection, Long.MAX_VALUE, false).removedChunks())
                    .isOne();
        }
    }

    /** As a tool does that knows nothing of Trunkline. */
    private GenericRecord readThroughRegistry(KafkaSettings settings, Topic<?> topic) throws IOException {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        Map<String, Object> properties = Map.of(
                "bootstrap.servers",
                settings.bootstrapServers(),
                "auto.offset.reset",
                "earliest",
                "fetch.max.wait.ms",
                10);
        try (Consumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(consumer.partitionsFor(settings.nameOf(topic)).stream()
                    .map(known -> new TopicPartition(known.topic(), known.partition()))
                    .toList());
            await().pollInSameThread()
                    .pollDelay(Duration.ZERO)
                    .atMost(TestPipeline.PATIENCE)
                    .until(() -> {
                        consumer.poll(Duration.ofMillis(200)).forEach(records::add);
                        return !records.isEmpty();
                    });
        }
        ByteBuffer value = ByteBuffer.wrap(records.get(0).value());
        assertThat(value.get()).isZero();
        Schema schema = registry.schema(value.getInt());
        return new GenericDatumReader<GenericRecord>(schema)
                .read(null, DecoderFactory.get().binaryDecoder(value.array(), 5, value.remaining(), null));
    }

    private Request decode(byte[] value) {
        return withRegistry(TestBroker.newPipeline(), false).framing().decode(Topic.REQUESTS, value);
    }

    @Test
    void onlyTheRecordsOwnFaultsAreBadInput() throws IOException {
        byte[] sound = framedPrize(registerOwnSchema(), "id", 3);
        assertThat(((Change) decode(sound).getAction()).getPrizes()).isEqualTo(Map.of("b", 3.0));
        Map.of(
                        "is dev.trunkline.schemas.avro.Change, not", StandInRegistry.entry(CHANGE),
                        "PROTOBUF, not Avro",
                                StandInRegistry.entry("message Request {}").put("schemaType", "PROTOBUF"),
                        "not valid Avro", StandInRegistry.entry(REQUEST))
                .forEach((message, entry) -> assertThatThrownBy(
                                () -> decode(framedPrize(registry.register("other", entry), "id", 3)))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(message));
        for (int status : new int[] {200, 401, 404, 429, 500}) {
            registry.outage = status;
            assertThatThrownBy(() -> decode(sound))
                    .isInstanceOf(RegistryException.class)
                    .hasMessageContaining("HTTP " + status);
        }
    }

    @Test
    void nothingIsWrittenUnframedWhileTheRegistryIsDown() throws Exception {
        registry.outage = 503;
        try (Connection connection = Connection.open(withRegistry(TestBroker.newPipeline(), true))) {
            assertThatThrownBy(connection::prepareToRun)
                    .isInstanceOf(BrokerException.class)
                    .hasMessageContaining(registry.url());
            assertThatThrownBy(() -> connection.send(Topic.REQUESTS, "street", Street.submit("street")))
                    .hasMessageContaining("HTTP 503");
            registry.outage = 0;
            assertThat(connection.send(Topic.REQUESTS, "street", Street.submit("street")))
                    .isZero();
        }
    }

    @Test
    void theFlagsAreCheckedWithoutQuotingAPassword() {
        Map.of(
                        "--confluent-framing",
                        "needs --schema-registry",
                        "--schema-registry=127.0.0.1:1",
                        "must be one URL",
                        "--schema-registry=http://" + StandInRegistry.LOGIN + "@127.0.0.1:1",
                        "basic.auth.user.info")
                .forEach((flag, message) -> {
                    Invocation call = Invocation.of("topics", "--offline", flag);
                    assertThat(call.err()).contains(message).doesNotContain("s3cret");
                    assertThat(call.exitCode()).isEqualTo(2);
                });
    }
}
