package dev.trunkline.app.cli;

import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.StoredRecord;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Series;
import dev.trunkline.schemas.avro.SeriesRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A copy of the history of a pipeline's first plan, to be altered and published elsewhere. Its blobs must be inline. */
final class Forgery {
    final List<Request> requests = new ArrayList<>();
    final List<Revision> revisions = new ArrayList<>();
    final List<Candidate> candidates = new ArrayList<>();
    final List<Design> designs = new ArrayList<>();
    final List<SeriesRequest> seriesRequests = new ArrayList<>();
    final List<Series> series = new ArrayList<>();
    private final List<Receipt> receipts = new ArrayList<>();
    private final String plan;

    Forgery(KafkaSettings source, String plan) {
        this.plan = plan;
        try (TopicReader reader = new TopicReader(source)) {
            reader.onStored(Topic.REQUESTS, into(requests))
                    .onStored(Topic.RECEIPTS, into(receipts))
                    .onStored(Topic.REVISIONS, into(revisions))
                    .onStored(Topic.CANDIDATES, into(candidates))
                    .onStored(Topic.DESIGNS, into(designs))
                    .readTo(reader.ends(TestPipeline.PATIENCE), TestPipeline.PATIENCE);
        }
    }

    private <T> Consumer<StoredRecord<T>> into(List<T> list) {
        return record -> {
            if (plan.equals(record.key())) {
                list.add(record.value());
            }
        };
    }

    Design finalOf(long revision) {
        return designs.stream()
                .filter(design -> design.getRevision() == revision && design.getFinal$())
                .findFirst()
                .orElseThrow();
    }

    void publishTo(Connection target) {
        requests.forEach(record -> target.send(Topic.REQUESTS, plan, record));
        receipts.forEach(record -> target.send(Topic.RECEIPTS, plan, record));
        revisions.forEach(record -> target.send(Topic.REVISIONS, plan, record));
        candidates.forEach(record -> target.send(Topic.CANDIDATES, plan, record));
        designs.forEach(record -> target.send(Topic.DESIGNS, plan, record));
        seriesRequests.forEach(record -> target.send(Topic.SERIES_REQUESTS, plan, record));
        series.forEach(record -> target.send(Topic.SERIES, plan, record));
    }
}
