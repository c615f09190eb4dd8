package dev.trunkline.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;

/** Asks all bootstrap servers at once. A client picks one at random, and may pick a silent one until its time is up. */
final class FirstContact {
    private FirstContact() {}

    /** A client that starts from a server that answers. */
    static Admin connect(KafkaSettings settings, DescribeClusterOptions patience) {
        List<Callable<String>> calls = Stream.of(settings.bootstrapServers().split(","))
                .<Callable<String>>map(server -> () -> answering(settings, server, patience))
                .toList();
        return clientOf(settings, calls.size() == 1 ? settings.bootstrapServers() : firstResult(calls));
    }

    private static String firstResult(List<Callable<String>> calls) {
        ExecutorService threads = Executors.newCachedThreadPool(DaemonThreads.named("contact"));
        try {
            return threads.invokeAny(calls);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } finally {
            threads.shutdownNow();
        }
    }

    private static String answering(KafkaSettings settings, String server, DescribeClusterOptions patience) {
        Admin admin = clientOf(settings, server);
        try {
            Futures.join(admin.describeCluster(patience).nodes());
            return server;
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static Admin clientOf(KafkaSettings settings, String server) {
        Map<String, Object> properties = settings.probe();
        properties.put(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, server);
        return Admin.create(properties);
    }
}
