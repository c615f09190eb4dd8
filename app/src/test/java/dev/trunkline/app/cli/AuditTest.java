package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.series.FrontierSearch;
import dev.trunkline.core.series.RolloutSearch;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.files.read.InstanceReader;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Breakdown;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Series;
import dev.trunkline.schemas.avro.SeriesKind;
import dev.trunkline.schemas.avro.SeriesRequest;
import dev.trunkline.schemas.avro.Submit;
import dev.trunkline.schemas.codec.Changes;
import dev.trunkline.schemas.codec.OptionRecords;
import dev.trunkline.schemas.codec.SeriesRecords;
import dev.trunkline.schemas.codec.SolutionBytes;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * One honest history is made by the real stages. Each test copies it to topics of its own, altering what it likes.
 *
 * <pre>
 * co --5-- a --9-- b     revision 1: b is worth 2, and left out, for 7; revision 2: b is worth 20, and served, for 14
 * </pre>
 */
@Timeout(120)
class AuditTest {
    private static final Instance VILLAGE = InstanceReader.read(
            new ByteArrayInputStream(ApiClient.VILLAGE.getBytes(StandardCharsets.UTF_8)), "village");
    private static final SolveOptions QUICK = SolveOptions.of("fgw").withTimeLimit(Duration.ofMillis(1));

    private static TestPipeline honest;

    @BeforeAll
    static void makeAnHonestHistory() {
        honest = new TestPipeline();
        honest.start(connection -> Stages.startAll(connection, 2));
        honest.finalDesign(honest.publisher.submit("north", VILLAGE, QUICK));
        honest.finalDesign(honest.publisher.send("north", prize("b", 20)));
    }

    @AfterAll
    static void stop() throws Exception {
        honest.close();
    }

    private static Change prize(String node, double prize) {
        Change change = Changes.none();
        change.getPrizes().put(node, prize);
        return change;
    }

    private static List<JsonNode> lines(Invocation invocation) {
        return invocation.out().lines().map(ApiClient::parse).toList();
    }

    /** Audits a copy of the honest history that the forger has been through. */
    private static Invocation auditAfter(Consumer<Forgery> forger) throws Exception {
        try (TestPipeline copy = new TestPipeline()) {
            Forgery forgery = new Forgery(honest.settings, "north");
            forger.accept(forgery);
            forgery.publishTo(copy.connection);
            return copy.command("audit", "--grace", "0s");
        }
    }

    private static void finds(Invocation audit, String... findings) {
        assertThat(audit.exitCode()).as(audit.out() + audit.err()).isEqualTo(4);
        for (String finding : findings) {
            assertThat(audit.out()).containsPattern(finding);
        }
    }

    private static void replaceTree(Design design, Tree tree) {
        design.setTree(honest.connection.blobs().write(SolutionBytes.encode(new Solution(tree))));
        design.setNetwork(null);
    }

    @Test
    void anUntouchedCopyIsClean() throws Exception {
        Invocation audit = auditAfter(forgery -> {});

        assertThat(audit.out()).contains("2 revisions of 1 plan: no findings");
        assertThat(audit.exitCode()).isZero();
    }

    @Test
    void findsABrokenTreeAndAFalseListing() throws Exception {
        finds(
                auditAfter(forgery -> {
                    forgery.finalOf(1).getNetwork().getNodes().add("b");
                    replaceTree(forgery.finalOf(2), new Tree(new int[] {0, 1, 2}, new int[] {0}));
                }),
                "invalid: plan north: revision 1: .* lists other nodes",
                "invalid: plan north: revision 2: .* fails the verifier");
    }

    @Test
    void findsAlteredFigures() throws Exception {
        finds(
                auditAfter(forgery -> {
                    Design design = forgery.finalOf(2);
                    design.setObjective(13.999);
                    design.setLowerBound(15.0);
                    design.getBreakdown().setNodesServed(9);
                    design.getDifference().setEdgesAdded(0);
                }),
                "wrongly-costed: plan north: revision 2: .* objective as 13.999, but it is 14",
                "lower bound 15",
                "nodesServed",
                "edgesAdded");
    }

    @Test
    void holdsDesignsToTheirConstraints() throws Exception {
        try (TestPipeline limited = new TestPipeline();
                TestPipeline copy = new TestPipeline()) {
            limited.start(connection -> Stages.startAll(connection, 1));
            Instance instance = VILLAGE.withTerms(
                    VILLAGE.terms().with(Constraints.BUDGET, 10).with(Constraints.GOAL, 1));
            limited.finalDesign(limited.publisher.submit("north", instance, SolveOptions.of(SolveOptions.AUTO)));
            assertThat(limited.command("audit").out()).contains("no findings");

            Forgery forgery = new Forgery(limited.settings, "north");
            replaceTree(forgery.finalOf(1), new Tree(new int[] {0, 1, 2}, new int[] {0, 1}));
            forgery.publishTo(copy.connection);
            finds(copy.command("audit", "--grace", "0s"), "invalid: .* spends 14, and the budget is 10");
        }
    }

    @Test
    void findsAValidButWorseDesign() throws Exception {
        finds(
                auditAfter(forgery -> {
                    Design design = forgery.finalOf(2);
                    replaceTree(design, new Tree(new int[] {0, 1}, new int[] {0}));
                    design.setObjective(25);
                    design.setBreakdown(new Breakdown(5.0, 0.0, 0.0, 20.0, 1, 2));
                }),
                "worse: plan north: revision 2: .* costs 25.0, though a candidate that came in time costs 14");
    }

    @Test
    void findsABoundThatADesignOfItsRevisionUndercuts() throws Exception {
        Invocation audit = auditAfter(forgery -> {
            for (Candidate candidate : forgery.candidates) {
                // The first is out by rounding alone.
                candidate.setLowerBound(candidate.getRevision().getNumber() == 1 ? 7 + 1e-8 : 20);
            }
            Design early = Design.newBuilder(forgery.finalOf(2))
                    .setFinal$(false)
                    .setObjective(25)
                    .setLowerBound(20.0)
                    .setOptimal(false)
                    .build();
            replaceTree(early, new Tree(new int[] {0, 1}, new int[] {0}));
            early.setBreakdown(new Breakdown(5.0, 0.0, 0.0, 20.0, 1, 2));
            forgery.designs.add(forgery.designs.indexOf(forgery.finalOf(2)), early);
        });

        String refuted = " at offset \\d+ claims the lower bound 20.0, but the valid design at offset \\d+ costs 14.0";
        finds(
                audit,
                "wrongly-costed: plan north: revision 2: the design" + refuted,
                "revision 2: the candidate" + refuted);
        assertThat(audit.out()).doesNotContain("revision 1:");
    }

    @Test
    void findsRepeatedAndLateDesigns() throws Exception {
        finds(
                auditAfter(forgery -> forgery.designs.add(forgery.finalOf(1))),
                "duplicated: plan north: revision 1: .* second final",
                "out-of-order: plan north: revision 1: .* follows one of revision 2");
    }

    @Test
    void findsAMissingFinalDesign() throws Exception {
        finds(
                auditAfter(forgery -> forgery.designs.remove(forgery.finalOf(2))),
                "missing: plan north: revision 2: .* no final design");
    }

    @Test
    void findsALostRequestAndADesignFromNowhere() throws Exception {
        finds(
                auditAfter(forgery -> forgery.revisions.remove(1)),
                "missing: plan north: revision 2: .* no revision includes it",
                "unfounded: plan north: revision 2: .* no such revision");
    }

    @Test
    void findsARevisionThatDiffersFromItsRequests() throws Exception {
        finds(
                auditAfter(forgery -> forgery.requests.get(1).setAction(prize("b", 21))),
                "unfounded: plan north: revision 2: the revision does not pose");
    }

    @Test
    void findsAFalseProvenance() throws Exception {
        finds(
                auditAfter(forgery -> {
                    forgery.finalOf(2).getProvenance().setInstanceSha256("0".repeat(64));
                    forgery.finalOf(2).getProvenance().setCandidatesOffset(-1);
                }),
                "names another problem, input",
                "a candidate that no worker sent");
    }

    @Test
    void workThatIsNotOverdueIsNoFindingButGarbageIs() throws Exception {
        try (TestPipeline idle = new TestPipeline()) {
            idle.publisher.submit("north", VILLAGE, QUICK);

            assertThat(idle.command("audit").out()).contains("no findings; work goes on for 1 plan");
            finds(idle.command("audit", "--grace", "0s"), "missing: .* no receipt");

            idle.produce(Topic.DESIGNS, "north", new byte[] {1, 2, 3});
            assertThat(lines(idle.command("audit", "--json"))
                            .get(0)
                            .get("finding")
                            .asText())
                    .isEqualTo("unreadable");
            assertThat(lines(idle.command("audit", "--dump", "designs"))
                            .get(0)
                            .get("value")
                            .asText())
                    .isEqualTo("AQID");
        }
    }

    @Test
    void expiredRequestsAreLeftOut() throws Exception {
        try (TestPipeline copy = new TestPipeline();
                Admin admin = Admin.create(copy.settings.admin())) {
            new Forgery(honest.settings, "north").publishTo(copy.connection);
            TopicPartition requests = new TopicPartition(copy.settings.nameOf(Topic.REQUESTS), 0);
            Futures.join(admin.deleteRecords(Map.of(requests, RecordsToDelete.beforeOffset(1)))
                    .all());

            assertThat(copy.command("audit").out()).contains("1 revision of 1 plan: no findings; requests before 2");
        }
    }

    @Test
    void burstsRefusalsPenaltiesAndCancellationsAreClean() {
        SolveOptions search = SolveOptions.of(SolveOptions.AUTO).withTimeLimit(Duration.ofMillis(300));
        Submit submit =
                new Submit(honest.publisher.upload(TestPipeline.grid(12)), OptionRecords.toRecord(search), 40.0);
        honest.finalDesign(honest.publisher.send("busy", submit));
        long last = 0;
        for (int i = 1; i <= 100; i++) {
            honest.publisher.send("busy", prize(i % 10 == 0 ? "nowhere" : "" + i, 3 * i));
            last = i == 50 ? honest.publisher.cancel("busy") : honest.publisher.send("busy", prize("1", i));
        }
        honest.finalDesign(last);
        honest.finalDesign(honest.publisher.submit("busy", VILLAGE, QUICK));

        Invocation audit = honest.command("audit", "--grace", "0s", "--plan", "busy");

        assertThat(audit.out()).contains("of 1 plan: no findings");
        assertThat(honest.seen(Revision.class, revision -> revision.getPlan().equals("busy")))
                .hasSizeGreaterThan(3);
        assertThat(honest.seen(Receipt.class, receipt -> receipt.getFailure() != null))
                .hasSize(10);
    }

    @Test
    void dumpsATopicAsJsonLines() {
        List<JsonNode> requests = lines(honest.command("audit", "--dump", "requests", "--plan", "north"));

        assertThat(requests)
                .extracting(line -> line.at("/value/action/type").asText())
                .containsExactly("Submit", "Change");
        assertThat(requests.get(1).at("/value/action/prizes/b").asDouble()).isEqualTo(20);
        assertThat(honest.command("audit", "--dump", "design").err()).contains("no topic \"design\"", "designs");
    }

    @Test
    void watchPrintsThePlansNewestDesignOrItsHistory() {
        Invocation history = honest.command("watch", "north", "--until-final", "--from-start", "--json");

        assertThat(honest.command("watch", "north", "--until-final").out())
                .matches("Revision 2, final: objective 14.*since revision 1, 1 edge added and 0 dropped\\R");
        assertThat(lines(history))
                .filteredOn(design -> design.get("final").asBoolean())
                .extracting(design -> design.get("nodes").size())
                .containsExactly(2, 3);
    }

    @Test
    void watchWaitsForAPlanThatComesLater() {
        var watching = DaemonThreads.start("watch", () -> honest.command("watch", "late", "--until-final"));

        long revision = honest.publisher.submit("late", VILLAGE, QUICK);

        assertThat(watching.join().out()).contains("Revision " + revision + ", final: objective 7");
    }

    /** Adds a request about revision 2 and its honest answer: first a alone, for 5, and then b too, for 14. */
    private static Series addSeries(Forgery forgery, SeriesRequest.Builder question) {
        SeriesRequest request = question.setPlan("north").build();
        Revision revision = forgery.revisions.get(1);
        Instance instance = honest.connection.instances().of(revision);
        SolveOptions options = SolveOptions.of("auto").withThreads(1).withWorkLimit(20_000);
        List<VerifiedDesign> designs = request.getKind() == SeriesKind.FRONTIER
                ? FrontierSearch.find(instance, request.getPoints(), options, found -> {})
                : RolloutSearch.find(instance, request.getBudgets(), options);
        forgery.seriesRequests.add(SeriesRequest.newBuilder(request).build());
        Series series = SeriesRecords.answer(
                forgery.seriesRequests.size(),
                request,
                Revision.newBuilder(revision).build(),
                designs,
                honest.connection.blobs()::write);
        forgery.series.add(series);
        return series;
    }

    /** Gives a series these of its designs, each with its true figures. */
    private static void rearrange(Series series, Integer... order) {
        List<Solution> solutions = SeriesRecords.solutions(series, honest.connection.blobs()::read);
        series.setTrees(honest.connection
                .blobs()
                .write(SeriesRecords.encode(Stream.of(order).map(solutions::get).toList())));
        series.setDesigns(Stream.of(order).map(series.getDesigns()::get).toList());
    }

    @Test
    void findsForgedFrontiersAndRollouts() throws Exception {
        Invocation audit = auditAfter(forgery -> {
            Supplier<Series> frontier = () -> addSeries(forgery, SeriesRecords.frontier(3));
            Supplier<Series> rollout = () -> addSeries(forgery, SeriesRecords.phases(List.of(5.0, 9.0)));
            addSeries(forgery, SeriesRecords.frontier(3));
            addSeries(forgery, SeriesRecords.phases(List.of(5.0, 9.0)));
            rearrange(frontier.get(), 0, 1, 0);
            frontier.get().getDesigns().get(1).setSpend(13);
            Solution broken = new Solution(new Tree(new int[] {0, 1, 2}, new int[] {0}));
            frontier.get().setTrees(honest.connection.blobs().write(SeriesRecords.encode(List.of(broken, broken))));
            rearrange(rollout.get(), 1, 1);
            Series shrinking = rollout.get();
            rearrange(shrinking, 1, 0);
            shrinking.getAsked().setBudgets(List.of(14.0, 9.0));
            frontier.get().getRevision().setChanges(null);
            frontier.get().getRevision().setNumber(7);
            frontier.get().setRequest(99);
            rearrange(rollout.get(), 0);
            rollout.get().setLeastObjective(15.0);
            forgery.seriesRequests.get(9).setOptions(OptionRecords.toRecord(QUICK.withTimeLimit(Duration.ZERO)));
            // A worker may answer twice.
            forgery.series.add(forgery.series.get(0));
        });

        finds(
                audit,
                "invalid: plan north: revision 2: the frontier at offset 2: point 3 is beaten",
                "wrongly-costed: .* offset 3: point 2 gives its spend as 13.0, but it is 14.0",
                "invalid: .* offset 4: .*point 1 fails the verifier",
                "invalid: .* roll-out at offset 5: .*phase 1 adds 14, and its budget is 5",
                "invalid: .* offset 6: .*phase 2 gives up nodes or edges",
                "unfounded: .* offset 6 answers another question",
                "unfounded: .* offset 7: its revision is not",
                "unfounded: plan north: revision 7: .* offset 8: it is of no such revision",
                "unfounded: .* offset 9 answers no request",
                "missing: plan north: series request 10 has no answer",
                "invalid: .* offset 10: .*where 2 were asked for",
                "wrongly-costed: .* offset 11: it gives the bound 15.0",
                "frontiers and roll-outs checked: 13");
        assertThat(audit.out()).doesNotContainPattern("offset (0|1|12)\\b");
    }
}
