package dev.trunkline.kafka;

import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeFeaturesOptions;
import org.apache.kafka.clients.admin.FeatureMetadata;
import org.apache.kafka.clients.admin.FinalizedVersionRange;
import org.apache.kafka.clients.admin.SupportedVersionRange;

/** Refuses a cluster on which workers could never take a task. A broker tells its features, but not its release. */
final class BrokerVersion {
    /** The first metadata version of Kafka 4.2, whose share groups can renew a lock. */
    private static final short METADATA_OF_4_2 = 28;

    private BrokerVersion() {}

    static void check(Admin admin, String servers, int timeoutMillis) {
        FeatureMetadata features =
                Futures.join(admin.describeFeatures(new DescribeFeaturesOptions().timeoutMs(timeoutMillis))
                        .featureMetadata());
        SupportedVersionRange metadata = features.supportedFeatures().get("metadata.version");
        if (metadata == null || metadata.maxVersion() < METADATA_OF_4_2) {
            throw new BrokerException(
                    "the broker at " + servers + " is older than Kafka 4.2, whose share groups Trunkline needs");
        }
        FinalizedVersionRange share = features.finalizedFeatures().get("share.version");
        if (share == null || share.maxVersionLevel() < 1) {
            throw new BrokerException("the cluster at " + servers + " has share groups turned off;"
                    + " \"kafka-features.sh upgrade --feature share.version=1\" turns them on");
        }
    }
}
