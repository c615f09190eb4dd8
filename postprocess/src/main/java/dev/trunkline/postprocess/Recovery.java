package dev.trunkline.postprocess;

import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.Kept;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Selection;
import dev.trunkline.schemas.codec.FailureRecords;
import dev.trunkline.schemas.codec.KeptPart;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what the compacted topic lacks of the plans that a release without that topic stored. It takes the records
 * from the history where they still are, and otherwise makes them again from the selections. Runs in the background.
 */
final class Recovery {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Connection connection;
    private final Map<Numbered, Revision> revisions = new HashMap<>();
    private final Map<Numbered, Design> designs = new HashMap<>();
    private final Map<Numbered, Rejection> failures = new HashMap<>();

    private record Numbered(@Nullable String plan, long revision) {}

    private record Gap(Selection selection, KeptPart part) {
        String key() {
            return part.keyFor(selection.getRevision().getPlan());
        }

        Numbered wanted() {
            return new Numbered(selection.getRevision().getPlan(), Selections.revisionOf(part, selection));
        }
    }

    private Recovery(Connection connection) {
        this.connection = connection;
    }

    /** The records to write, by their keys. */
    static Map<String, Kept> find(Connection connection, List<Selection> selections) {
        Recovery recovery = new Recovery(connection);
        List<Gap> gaps = recovery.gaps(selections);
        if (!gaps.isEmpty()) {
            recovery.readHistory(gaps.stream().map(Gap::wanted).collect(Collectors.toSet()));
        }
        return gaps.stream().collect(Collectors.toMap(Gap::key, recovery::fill));
    }

    private List<Gap> gaps(List<Selection> selections) {
        Map<@Nullable String, Long> keptByKey = new HashMap<>();
        read(reader -> reader.onStored(
                Topic.PLANS,
                kept -> keptByKey.put(kept.key(), kept.value().getRevision().getNumber())));
        return selections.stream()
                .flatMap(selection -> Stream.of(KeptPart.REVISION, KeptPart.FINAL, KeptPart.DESIGN)
                        .map(part -> new Gap(selection, part)))
                .filter(gap ->
                        keptByKey.getOrDefault(gap.key(), 0L) < gap.wanted().revision())
                .toList();
    }

    private void readHistory(Set<Numbered> wanted) {
        read(reader -> reader.on(
                        Topic.REVISIONS,
                        revision -> note(
                                new Numbered(revision.getPlan(), revision.getNumber()), revision, wanted, revisions))
                .on(
                        Topic.DESIGNS,
                        design -> note(
                                new Numbered(design.getPlan(), design.getRevision()),
                                Keeper.withoutNetwork(design),
                                wanted,
                                designs))
                .on(
                        Topic.REJECTIONS,
                        failure -> note(
                                new Numbered(failure.getPlan(), failure.getRevision()), failure, wanted, failures)));
    }

    private static <T> void note(Numbered numbered, T record, Set<Numbered> wanted, Map<Numbered, T> found) {
        if (wanted.contains(numbered)) {
            found.put(numbered, record);
        }
    }

    private void read(Consumer<TopicReader> subscribe) {
        try (TopicReader reader = new TopicReader(connection.settings())) {
            subscribe.accept(reader);
            reader.readTo(reader.ends(PATIENCE), PATIENCE);
        }
    }

    private Kept fill(Gap gap) {
        Revision newest = gap.selection().getRevision();
        if (gap.part() == KeptPart.REVISION) {
            return new Kept(newest, null, failure(gap), true);
        }
        Revision revision = gap.wanted().revision() == newest.getNumber() ? newest : revisions.get(gap.wanted());
        Design design = designs.get(gap.wanted());
        if (revision != null && design != null && design.getFinal$() == (gap.part() == KeptPart.FINAL)) {
            return new Kept(revision, design, null, true);
        }
        // A record with no design still closes the gap, so that the history is not searched again.
        return ExpiredDesigns.remake(connection.payloads(), gap.selection(), gap.part())
                .orElseGet(() -> new Kept(newest, null, null, true));
    }

    private @Nullable Rejection failure(Gap gap) {
        Selection selection = gap.selection();
        Revision revision = selection.getRevision();
        if (!selection.getClosed() || selection.getHasFinal() || revision.getCancelled()) {
            return null;
        }
        return failures.getOrDefault(
                gap.wanted(),
                new Rejection(
                        revision.getPlan(),
                        revision.getNumber(),
                        revision.getRequestId(),
                        PostprocessStage.NAME,
                        FailureRecords.of(
                                FailureKind.FAILURE, "the revision failed, and retention has removed the reason")));
    }
}
