package dev.trunkline.postprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.InstanceChange;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.verify.InvalidDesignException;
import dev.trunkline.kafka.InlineBlobs;
import dev.trunkline.kafka.Payloads;
import dev.trunkline.kafka.SolutionStore;
import dev.trunkline.schemas.avro.Blob;
import org.junit.jupiter.api.Test;

class KnownVerdictsTest {
    @Test
    void aVerdictIsReusedOnlyForItsOwnInstanceAndObjective() {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("office", 0, Nodes.ROOT);
        builder.addNode("farm", 10, 0);
        builder.addEdge("office", "farm", 4);
        Instance instance = builder.build(Terms.of(PrizeKind.PRIZE_COLLECTING));
        InstanceChange closure = InstanceChange.empty();
        closure.status().put("1", Edges.CLOSED);
        SolutionStore store = Payloads.over(new InlineBlobs()).solutions();
        Blob tree = store.write(new Solution(new Tree(new int[] {0, 1}, new int[] {0})));

        assertThat(store.verified(tree, instance, 4)).isSameAs(store.verified(tree, instance, 4));
        assertThatThrownBy(() -> store.verified(tree, instance, 3)).isInstanceOf(InvalidDesignException.class);
        assertThatThrownBy(() -> store.verified(tree, closure.applyTo(instance), 4))
                .hasMessageContaining("closed");
    }
}
