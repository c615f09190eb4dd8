package dev.trunkline.ingest;

import static dev.trunkline.ingest.Village.close;
import static dev.trunkline.ingest.Village.entry;
import static dev.trunkline.ingest.Village.prize;
import static dev.trunkline.ingest.Village.require;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.limits.Limits;
import dev.trunkline.kafka.Blobs;
import dev.trunkline.kafka.InlineBlobs;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.codec.Changes;
import dev.trunkline.schemas.codec.OptionRecords;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangeBatchTest {
    private final Blobs blobs = new InlineBlobs();

    /** The requests are numbered from 1. */
    private ChangeBatch batch(Change accepted, Object... actions) {
        ChangeBatch batch = new ChangeBatch(
                blobs, Limits.DEFAULTS, Village.INSTANCE, OptionRecords.toRecord(Village.AUTO), accepted);
        batch.add(IntStream.range(0, actions.length)
                .mapToObj(i -> entry(i + 1, actions[i]))
                .toList());
        return batch;
    }

    @Test
    void soundChangesAddUpInOrder() {
        ChangeBatch batch = batch(prize("bakery", 1), prize("farm", 2), blobs.write(Changes.encode(prize("farm", 3))));

        assertThat(batch.refusals()).isEmpty();
        assertThat(batch.sum().getPrizes()).isEqualTo(Map.of("bakery", 1.0, "farm", 3.0));
        assertThat(batch.lastAccepted()).extracting(Backlog.Entry::number).isEqualTo(2L);
    }

    @Test
    void aPrizeThatTakesTheTotalTooFarIsRefusedAmongHarmlessOnes() {
        assertThat(batch(Changes.none(), prize("bakery", 1), prize("farm", 2e300), prize("bakery", 1e200))
                        .refusals())
                .containsOnlyKeys(2L);
    }

    @Test
    void malformedChangesAreRefusedOneByOne() {
        Change tooLong = Changes.none();
        tooLong.setTimeLimitMillis(Long.MAX_VALUE);
        Change badPenalty = Changes.none();
        badPenalty.setChangePenalty(-1.0);

        ChangeBatch batch = batch(
                Changes.none(),
                prize("mill", 1),
                prize("farm", 5),
                prize("farm", -1),
                tooLong,
                badPenalty,
                blobs.write(new byte[] {1}));

        assertThat(batch.refusals()).containsOnlyKeys(1L, 3L, 4L, 5L, 6L);
        assertThat(batch.refusals().values()).extracting(Failure::getKind).containsOnly(FailureKind.BAD_INPUT);
        assertThat(batch.sum()).isEqualTo(prize("farm", 5));
        assertThat(batch.lastAccepted()).extracting(Backlog.Entry::number).isEqualTo(2L);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void onlyTheChangeThatCutsOffARequiredNodeIsRefused(int culprit) {
        Object[] actions = new Object[8];
        actions[0] = require("farm");
        actions[7] = prize("bakery", 7);
        for (int i = 1; i <= 6; i++) {
            actions[i] = i == culprit ? close("2") : prize("farm", i);
        }

        ChangeBatch batch = batch(Changes.none(), actions);

        assertThat(batch.refusals()).containsOnlyKeys(culprit + 1L);
        assertThat(batch.refusals().values()).extracting(Failure::getKind).containsOnly(FailureKind.INFEASIBLE);
        assertThat(batch.sum().getStatus()).isEmpty();
        assertThat(batch.sum().getPrizes()).isEqualTo(Map.of("bakery", 7.0, "farm", culprit == 6 ? 5.0 : 6.0));
    }

    @Test
    void aChangeMayNameWhatAnEarlierOneAddedAndNotWhatItRemoved() {
        Change noBakery = Change.newBuilder().setRemoveNodes(List.of("bakery")).build();

        ChangeBatch batch = batch(
                prize("farm", 2),
                prize("mill", 1),
                Village.addMill(),
                prize("mill", 5),
                noBakery,
                prize("bakery", 1),
                prize("mill", 6));

        assertThat(batch.refusals()).containsOnlyKeys(1L, 5L);
        assertThat(batch.edited().nodes().prize()).containsExactly(0, 2, 5);
        assertThat(batch.sum()).isEqualTo(prize("mill", 6));
    }

    @Test
    void aRefusedEditTakesWithItTheChangesThatNeedIt() {
        Change cutOff = Village.addMill();
        cutOff.setRequired(Map.of("mill", true));
        cutOff.setRemoveEdges(List.of("2"));

        ChangeBatch batch = batch(Changes.none(), cutOff, prize("mill", 5), prize("farm", 3));

        assertThat(batch.refusals()).containsOnlyKeys(1L, 2L);
        assertThat(batch.edited()).isNull();
        assertThat(batch.sum()).isEqualTo(prize("farm", 3));
    }

    @Test
    void whatWasAcceptedEarlierCounts() {
        ChangeBatch batch = batch(close("2"), require("farm"));

        assertThat(batch.refusals()).containsOnlyKeys(1L);
        assertThat(batch.lastAccepted()).isNull();
        assertThat(batch.sum()).isEqualTo(close("2"));
    }
}
