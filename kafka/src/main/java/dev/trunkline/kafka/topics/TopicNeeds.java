package dev.trunkline.kafka.topics;

import dev.trunkline.kafka.BlobStore;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.topics.Difference.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;

/** Every topic of a pipeline, and how their numbers of partitions must relate. {@link Topic} has their settings. */
public final class TopicNeeds {
    private static final String SELECTIONS = "selections";
    private static final List<String> POSTPROCESS_STORES = List.of(SELECTIONS, "positions");
    private static final List<String> INGEST_STORES = List.of("backlog", "plans", "trees", "keys", "positions");
    private static final List<String> SPREAD_INGEST_STORES = List.of("numbers", "held", "barriers");
    private static final String CHANGELOG = "-changelog";

    private final KafkaSettings settings;
    private final Map<String, Integer> partitionsByName;

    /** Takes the partitions of the topics that exist, which the missing ones have to match. */
    TopicNeeds(KafkaSettings settings, Map<String, Integer> partitionsByName) {
        this.settings = settings;
        this.partitionsByName = partitionsByName;
    }

    /** What a cluster without any of the topics needs. */
    public static List<NewTopic> ofNewPipeline(KafkaSettings settings, short replicas) {
        return new TopicNeeds(settings, Map.of()).definitions(replicas);
    }

    /** The name of every topic that the pipeline can come to have. */
    static List<String> names(KafkaSettings settings) {
        return new TopicNeeds(settings, Map.of(settings.nameOf(Topic.REQUESTS), 2))
                .definitions((short) 1).stream().map(NewTopic::name).toList();
    }

    /** Whether the stage that owns the topic creates it when it needs it. */
    static boolean isMadeByItsStage(KafkaSettings settings, String name) {
        return name.endsWith(CHANGELOG) || name.equals(settings.nameOf(Topic.TRANSFERS));
    }

    List<NewTopic> definitions(short replicas) {
        List<NewTopic> all = new ArrayList<>();
        Topic.ALL.forEach(topic -> all.add(topic.definition(settings, replicas)));

        all.add(BlobStore.definition(settings, replicas));
        if (isSpread()) {
            all.add(Topic.TRANSFERS.definition(settings, replicas));
        }
        Map<String, String> state = Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG,
                TopicConfig.CLEANUP_POLICY_COMPACT,
                TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG,
                Topic.fewestInSync(replicas));
        ingestChangelogs()
                .forEach(name -> all.add(new NewTopic(name, Topic.REQUESTS.partitions(), replicas).configs(state)));
        changelogs(settings, "postprocess", POSTPROCESS_STORES)
                .forEach(name -> all.add(new NewTopic(name, Topic.REVISIONS.partitions(), replicas).configs(state)));
        return all.stream().map(this::matchingItsPeers).toList();
    }

    private NewTopic matchingItsPeers(NewTopic topic) {
        int partitions = Stream.of(ofIngest(), ofPostprocess(settings))
                .filter(peers -> peers.contains(topic.name()))
                .flatMap(List::stream)
                .map(partitionsByName::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(topic.numPartitions());
        return new NewTopic(topic.name(), partitions, topic.replicationFactor()).configs(topic.configs());
    }

    List<Difference> partitionDifferences() {
        List<Difference> found = new ArrayList<>();
        List<String> joined = ofPostprocess(settings).stream()
                .filter(partitionsByName::containsKey)
                .toList();
        if (joined.stream().map(this::partitionsOf).distinct().count() > 1) {
            String counts = joined.stream()
                    .map(name -> name + " has " + partitionsOf(name))
                    .collect(Collectors.joining(", "));

            found.add(new Difference(
                    Severity.MISROUTING,
                    "postprocess needs equally many partitions in its topics, but " + counts
                            + "; stop the stages, and have \"trunkline topics\" realign them"));
        }
        // Ingest itself grows the others to match the requests, and so must be able to start.
        int requests = partitionsOf(settings.nameOf(Topic.REQUESTS));
        ofIngest().stream()
                .filter(name -> requests > 0 && partitionsOf(name) > requests)
                .forEach(name -> found.add(new Difference(
                        Severity.WARNING,
                        has(name) + ", and ingest fails until " + settings.nameOf(Topic.REQUESTS) + " has as many")));
        for (Topic<?> topic : Topic.SINGLE_FILE) {
            String name = settings.nameOf(topic);
            if (partitionsOf(name) > 1) {
                found.add(
                        topic.equals(Topic.SERIES_REQUESTS)
                                ? new Difference(
                                        Severity.MISROUTING,
                                        has(name) + ", so that two requests can get one number; delete it and "
                                                + settings.nameOf(Topic.SERIES) + ", and let them be created again")
                                : new Difference(Severity.WARNING, has(name) + ", of which only the first is used"));
            }
        }
        return found;
    }

    private String has(String name) {
        return name + " has " + partitionsOf(name) + " partitions";
    }

    private int partitionsOf(String name) {
        return partitionsByName.getOrDefault(name, 0);
    }

    private boolean isSpread() {
        return partitionsOf(settings.nameOf(Topic.REQUESTS)) > 1;
    }

    private List<String> ofIngest() {
        return Stream.concat(
                        Stream.of(Topic.REQUESTS, Topic.WARM_STARTS, Topic.TRANSFERS)
                                .map(settings::nameOf),
                        ingestChangelogs())
                .toList();
    }

    static List<String> ofPostprocess(KafkaSettings settings) {
        return Stream.concat(
                        Stream.of(Topic.REVISIONS, Topic.CANDIDATES).map(settings::nameOf),
                        changelogs(settings, "postprocess", POSTPROCESS_STORES))
                .toList();
    }

    /** The changelog whose keys start with a plan. */
    static String plansOfPostprocess(KafkaSettings settings) {
        return changelogs(settings, "postprocess", List.of(SELECTIONS))
                .findFirst()
                .orElseThrow();
    }

    private Stream<String> ingestChangelogs() {
        return Stream.concat(
                changelogs(settings, "ingest", INGEST_STORES),
                changelogs(settings, "ingest", isSpread() ? SPREAD_INGEST_STORES : List.of()));
    }

    private static Stream<String> changelogs(KafkaSettings settings, String stage, List<String> stores) {
        return stores.stream().map(store -> settings.prefix() + stage + "-" + store + CHANGELOG);
    }
}
