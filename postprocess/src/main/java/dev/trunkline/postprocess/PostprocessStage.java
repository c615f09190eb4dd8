package dev.trunkline.postprocess;

import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Stage;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.streams.StreamsStage;
import dev.trunkline.schemas.avro.Selection;
import dev.trunkline.schemas.codec.Codec;
import java.util.List;

/** Turns candidates into verified designs, with exactly one final design for each revision that runs to its end. */
public final class PostprocessStage {
    static final String NAME = "postprocess";
    static final String SELECTIONS = "selections";

    private PostprocessStage() {}

    public static Stage start(Connection connection) {
        String revisionsTopic = connection.settings().nameOf(Topic.REVISIONS);
        return StreamsStage.start(
                connection,
                new StreamsStage.Layout(
                        NAME,
                        List.of(Topic.REVISIONS, Topic.CANDIDATES),
                        List.of(),
                        List.of(StreamsStage.store(SELECTIONS, new Codec<>(Selection.class))),
                        List.of(Topic.DESIGNS, Topic.REJECTIONS, Topic.STOPS, Topic.WARM_STARTS, Topic.PLANS),
                        background -> new CandidateProcessor(
                                background,
                                connection.payloads(),
                                revisionsTopic,
                                stored -> Recovery.find(connection, stored))));
    }
}
