package dev.trunkline.benchmarks.pipeline;

import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Revision;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** What the topics hold for one plan, up to a revision's first design. */
record History(List<Revision> revisions, List<Design> designs) {
    static History read(KafkaSettings kafka, String plan, long last) {
        List<Revision> revisions = new ArrayList<>();
        List<Design> designs = new ArrayList<>();
        try (TopicReader reader = new TopicReader(kafka)) {
            reader.on(Topic.REVISIONS, revision -> {
                if (revision.getPlan().equals(plan) && revision.getNumber() <= last) {
                    revisions.add(revision);
                }
            });
            reader.on(Topic.DESIGNS, design -> {
                if (design.getPlan().equals(plan)) {
                    design.setNetwork(null);
                    designs.add(design);
                }
            });
            while (revisions.stream().noneMatch(revision -> revision.getNumber() == last)
                    || designs.stream().noneMatch(design -> design.getRevision() == last)) {
                reader.poll(Duration.ofMillis(100));
            }
        }
        return new History(revisions, designs);
    }

    Design firstDesignOf(long revision) {
        return designs.stream()
                .filter(design -> design.getRevision() == revision)
                .findFirst()
                .orElseThrow();
    }
}
